/* From intervals to a recommendation. */
#include "durations/inference/optimum.h"

#include "store.h"

static Rule other_rule(const Question *question) {
    return question->contrast == CONTRAST_SLOPE || question->plan.rule == RULE_FIRST
               ? RULE_SUSTAINED
               : RULE_FIRST;
}

/* The slack of the cautious limit, after widening the interval by so many Monte Carlo errors. */
static double limit_slack(const Question *question, size_t level, const Limits *limits,
                          double errors) {
    const double boundary = question_boundary(question, question->levels[level]);
    const double lower =
        question_slack(question, limits->lower - errors * limits->lower_error, boundary);
    const double upper =
        question_slack(question, limits->upper + errors * limits->upper_error, boundary);
    return question->two_sided ? fmin(lower, upper) : question->side > 0 ? lower : upper;
}

static size_t level_by_limits(const Question *question, const Limits *limits, double errors,
                              bool *acceptable) {
    for (size_t i = 0; i < question->level_count; i++)
        acceptable[i] = limit_slack(question, i, &limits[i], errors) >= 0;
    return question_apply_rule(question, question->plan.rule, acceptable);
}

/* Without a control, finding nothing acceptable and accepting only the reference are one answer. */
static bool differ(const Question *question, size_t a, size_t b) {
    return a != b && (question->controlled || (a < b ? a : b) + 1 < question->level_count);
}

/* Of the level recommended and the one before it, the one whose limit is nearer to the boundary. */
static void find_deciding_limit(const Limits *limits, size_t level, Verdict *verdict) {
    const Question *question = &verdict->question;
    const size_t last = question->level_count - 1;
    size_t deciding = level < last ? level : last;
    const bool trivial =
        deciding == last && contrast_is_relative(question->contrast) && !question->controlled;
    if (deciding > 0 &&
        (trivial || fabs(limit_slack(question, deciding - 1, &limits[deciding - 1], 0)) <
                        fabs(limit_slack(question, deciding, &limits[deciding], 0))))
        deciding--;
    const Limits *at = &limits[deciding];
    const bool lower = question->two_sided ? fabs(at->lower) > fabs(at->upper) : question->side > 0;
    const double error = lower ? at->lower_error : at->upper_error;
    verdict->deciding_level = question->levels[deciding];
    verdict->monte_carlo_error =
        contrast_is_ratio(question->contrast) ? error * exp(lower ? at->lower : at->upper) : error;
    verdict->extreme = at->extreme;
}

static bool decide_by_levels(Analyst *analyst, Arena *arena, Verdict *verdict, Job *job,
                             Error *error) {
    const Question *question = &verdict->question;
    const Limits *limits = analyst_level_limits(analyst, question, arena, job, error);
    if (!limits)
        return false;
    const size_t wider = level_by_limits(question, limits, 2, verdict->acceptable);
    const size_t narrower = level_by_limits(question, limits, -2, verdict->acceptable);
    const size_t level = level_by_limits(question, limits, 0, verdict->acceptable);
    verdict->recommended = question_recommendation(question, level);
    verdict->by_other_rule = question_recommendation(
        question, question_apply_rule(question, other_rule(question), verdict->acceptable));
    verdict->borderline = differ(question, level, wider) || differ(question, level, narrower);
    if (method_bootstraps(question->plan.method))
        find_deciding_limit(limits, level, verdict);
    return true;
}

static size_t level_by_optimum(const Question *question, const Limits *limits, double errors) {
    const double limit = question->toward > 0 ? limits->upper : limits->lower;
    const double error = question->toward > 0 ? limits->upper_error : limits->lower_error;
    /* An infinite error means that a limit this close could be finite or not. */
    if (errors != 0 && isinf(error))
        return errors > 0 ? question->level_count : 0;
    const double moved = errors != 0 ? limit + question->toward * errors * error : limit;
    const size_t level = question_level_from(question, moved);
    return level == question->level_count && isfinite(moved) ? level - 1 : level;
}

static bool decide_by_optimum(Analyst *analyst, const Fit *fit, const Optima *optima, Arena *arena,
                              Verdict *verdict, Job *job, Error *error) {
    const Question *question = &verdict->question;
    Limits by_rule[2];
    verdict->spread = ARENA_NEW(arena, OptimumSpread, 1);
    if (!optimum_limits(analyst, question, optima->by_rule, by_rule, verdict->spread, job, error))
        return false;
    const Limits *limits = &by_rule[question->plan.rule];
    const size_t level = level_by_optimum(question, limits, 0);
    verdict->optimum_limits = *limits;
    verdict->recommended = question_recommendation(question, level);
    verdict->by_other_rule = question_recommendation(
        question, level_by_optimum(question, &by_rule[other_rule(question)], 0));
    verdict->borderline = level_by_optimum(question, limits, 2) != level ||
                          level_by_optimum(question, limits, -2) != level;
    verdict->monte_carlo_error = question->toward > 0 ? limits->upper_error : limits->lower_error;
    verdict->extreme = limits->extreme;

    /* Past the limit the curve may dip again; such a level is not called acceptable. */
    const Grid grid = grid_new(arena, fit->family.scaling, question->levels, question->level_count);
    double *estimates = ARENA_NEW(arena, double, grid.count);
    contrast_estimates(fit, question->contrast, &grid, estimates);
    for (size_t i = level; i < grid.count; i++)
        verdict->acceptable[i] =
            question_slack(question, estimates[i],
                           question_boundary(question, grid.durations[i])) >= 0;
    /* Nor is the reference, when a fixed rate or a slope was not met there and the limit is only
     * clamped to it. */
    const bool clamped =
        verdict->spread->at_reference > question->plan.alpha * (double)question->plan.replicates;
    if (clamped && !contrast_is_relative(question->contrast))
        verdict->acceptable[grid.count - 1] = false;
    return true;
}

bool analyst_decide(Analyst *analyst, const Plan *plan, Arena *arena, Verdict *verdict, Job *job,
                    Error *error) {
    *verdict = (Verdict){.optimum_limits = {.lower = NAN, .upper = NAN},
                         .monte_carlo_error = NAN,
                         .deciding_level = NAN};
    const Question *question = &verdict->question;
    if (!question_resolve(&verdict->question, arena, plan, analyst_trial(analyst), error))
        return false;
    const Fit *fit = analyst_fit(analyst, plan, error);
    if (!fit)
        return false;
    const Search search = search_new(arena, question, fit->family.scaling, SEARCH_COARSE);
    const Optima optima = optimum_of_curve(&search, &fit->curve);
    verdict->optimum = optima.by_rule[question->plan.rule];
    verdict->acceptable = ARENA_NEW(arena, bool, question->level_count);
    if (plan->method == METHOD_BOOTSTRAP_DURATION)
        return decide_by_optimum(analyst, fit, &optima, arena, verdict, job, error);
    return decide_by_levels(analyst, arena, verdict, job, error);
}
