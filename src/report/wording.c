#include "durations/report/wording.h"

#include <string.h>
#include <strings.h>

/* Whether the unit measures the length of a course, rather than an amount. */
static bool is_length(const char *unit) {
    static const char *const units[] = {"seconds", "minutes", "hours",  "days",  "nights",  "weeks",
                                        "months",  "years",   "cycles", "doses", "sessions"};
    for (size_t i = 0; i < COUNT_OF(units); i++)
        if (strcasecmp(unit, units[i]) == 0)
            return true;
    return false;
}

const char *wording_alternative(const Subject *subject) {
    const bool shorter = subject_question(subject)->toward > 0;
    return is_length(subject->dataset->unit) ? (shorter ? "shorter course" : "longer duration")
                                             : (shorter ? "lower amount" : "higher amount");
}

static const char *furthest(const Subject *subject) {
    const bool shorter = subject_question(subject)->toward > 0;
    return is_length(subject->dataset->unit) ? (shorter ? "shortest course" : "longest duration")
                                             : (shorter ? "lowest amount" : "highest amount");
}

static const char *change(const Subject *subject) {
    const bool shorter = subject_question(subject)->toward > 0;
    return is_length(subject->dataset->unit) ? (shorter ? "shortening" : "lengthening")
                                             : (shorter ? "reduction" : "increase");
}

const char *wording_headline(const Subject *subject) {
    const double recommended = subject->analysis->verdict.recommended;
    return isnan(recommended) ? "No duration is acceptable"
                              : arena_printf(subject->arena, "Recommend %s",
                                             subject_duration(subject, recommended));
}

/* What an acceptable duration must avoid: "a loss of more than 10 points against 20 days". */
static const char *harm(const Subject *subject, bool at_recommended) {
    const Question *question = subject_question(subject);
    Arena *arena = subject->arena;
    const Measure measure = measure_of_contrast(subject);
    const bool bad = question->plan.unfavourable, binary = question->type == OUTCOME_BINARY;
    const double recommended = subject->analysis->verdict.recommended;
    const double margin =
        knots_at(&question->frontier, isnan(recommended) ? question->plan.reference : recommended);
    const bool one_point =
        strncmp(measure.unit, "points", 6) == 0 && fabs(margin * measure.factor - 1) < 1e-9;
    const char *unit = one_point ? arena_printf(arena, "point%s", measure.unit + 6) : measure.unit;
    const double shown = question->frontier.count > 1 ? number_rounded(margin, 3) : margin;
    const char *size =
        arena_printf(arena, "%s%s%s%s", fabs(shown - margin) > 1e-9 * fabs(margin) ? "about " : "",
                     measure_exact(arena, measure, shown), *unit ? " " : "", unit);
    if (question->frontier.count > 1)
        size = at_recommended ? arena_printf(arena, "the frontier's margin (%s there)", size)
                              : "the frontier's margin";
    const char *what = subject_response(subject), *against = subject_comparator(subject);
    switch (question->contrast) {
    case CONTRAST_RESPONSE:
        return arena_printf(arena, "a %s of \"%s\" %s %s", binary ? "rate" : "mean",
                            subject->dataset->outcome, bad ? "above" : "below", size);
    case CONTRAST_RATIO:
    case CONTRAST_ODDS:
        return arena_printf(arena, "%s %s for \"%s\" %s %s against %s",
                            question->contrast == CONTRAST_ODDS ? "an" : "a", measure.name,
                            subject->dataset->outcome, bad ? "above" : "below", size, against);
    case CONTRAST_SLOPE:
        return arena_printf(arena, "%s of more than %s in %s",
                            question->two_sided ? "a change"
                            : bad               ? "a further fall"
                                                : "a further gain",
                            size, what);
    default:
        return arena_printf(
            arena, "a %s of more than %s%s in %s against %s", bad ? "rise" : "loss", size,
            question->contrast == CONTRAST_ARCSINE ? " on the arcsine scale" : "", what, against);
    }
}

/* "for which the data rule out ..., at one-sided 2.5%". */
static const char *condition(const Subject *subject, bool at_recommended) {
    const Plan *plan = &subject_question(subject)->plan;
    Arena *arena = subject->arena;
    const char *which = plan->rule == RULE_SUSTAINED
                            ? arena_printf(arena, "from which, all the way to %s,",
                                           subject_duration(subject, plan->reference))
                            : "for which";
    if (plan->method == METHOD_POINT)
        return arena_printf(
            arena, "%s the fitted curve avoids %s. This makes no allowance for sampling error",
            which, harm(subject, at_recommended));
    return arena_printf(arena, "%s the data rule out %s, at one-sided %.8g%%", which,
                        harm(subject, at_recommended), 100 * plan->alpha);
}

const char *wording_criterion(const Subject *subject) {
    return arena_printf(
        subject->arena, "Each recommendation is the %s %s. Failing that, %s.", furthest(subject),
        condition(subject, false),
        subject_question(subject)->controlled
            ? "there is none"
            : arena_printf(subject->arena, "it is %s", subject_comparator(subject)));
}

const char *wording_conclusion(const Subject *subject) {
    const Verdict *verdict = &subject->analysis->verdict;
    Arena *arena = subject->arena;
    if (isnan(verdict->recommended))
        return arena_printf(
            arena,
            "There is no duration %s. This does not show that every duration falls short: "
            "a trial can be too small to tell.",
            condition(subject, false));
    if (verdict_shortens(verdict) || verdict->question.controlled)
        return arena_printf(arena, "%s is the %s %s.",
                            subject_duration(subject, verdict->recommended), furthest(subject),
                            condition(subject, true));
    return arena_printf(arena,
                        "No %s is supported: there is no %s %s. This does not show that a %s is "
                        "worse: a trial can be too small to tell.",
                        change(subject), wording_alternative(subject), condition(subject, false),
                        wording_alternative(subject));
}

const char *wording_quantity(const Subject *subject) {
    const Question *question = subject_question(subject);
    if (question->contrast == CONTRAST_RESPONSE)
        return subject_response(subject);
    if (question->contrast == CONTRAST_SLOPE)
        return "the curve's slope";
    return arena_printf(subject->arena, "the %s against %s",
                        question->contrast != CONTRAST_DIFFERENCE
                            ? measure_of_contrast(subject).name
                        : question->type == OUTCOME_BINARY ? "risk difference"
                                                           : "difference in means",
                        subject_comparator(subject));
}

const char *wording_covariates(const Subject *subject) {
    const Covariates *covariates = &subject->analysis->trial->covariates;
    Buffer text = {0};
    for (size_t i = 0; i < covariates->term_count; i++) {
        const CovariateTerm *term = &covariates->terms[i];
        if (i == 0 || term->index != term[-1].index)
            buffer_join(&text,
                        term->index == covariates->terms[covariates->term_count - 1].index ? " and "
                                                                                           : ", ",
                        term->covariate);
    }
    return buffer_finish(&text, subject->arena);
}

const char *wording_group(Arena *arena, const Dataset *dataset, const Group *group) {
    return arena_printf(arena, "%s = %s", dataset->by, group->name);
}

/* A duration never rounds onto or across a level: 12.03 would read as supporting 12. */
static const char *duration_figure(const Subject *subject, double duration) {
    const Question *question = subject_question(subject);
    if (isinf(duration))
        return "beyond the arms";
    double nearest = question->levels[0];
    for (size_t i = 1; i < question->level_count; i++)
        if (fabs(question->levels[i] - duration) < fabs(nearest - duration))
            nearest = question->levels[i];
    const Measure measure = {
        "", "", 1, number_decimals(fabs(question->plan.reference - question->far_end) / 30), ""};
    const bool past = question->toward * (duration - nearest) > 0;
    return past ? measure_text_beside(subject->arena, measure, duration, nearest)
                : measure_text(subject->arena, measure, duration);
}

static const char *optimum_with(const Subject *subject, const char *unit) {
    const Verdict *verdict = &subject->analysis->verdict;
    const Limits *limits = &verdict->optimum_limits;
    const char *estimate = arena_printf(
        subject->arena, "%s%s%s", duration_figure(subject, verdict->optimum),
        *unit && isfinite(verdict->optimum) ? " " : "", isfinite(verdict->optimum) ? unit : "");
    if (isnan(limits->lower) || (isinf(limits->lower) && isinf(limits->upper)))
        return estimate;
    return arena_printf(subject->arena, "%s (%s CI %s to %s)", estimate,
                        confidence_text(subject->arena, verdict->question.plan.alpha),
                        duration_figure(subject, limits->lower),
                        duration_figure(subject, limits->upper));
}

const char *wording_optimum_figures(const Subject *subject) {
    return optimum_with(subject, "");
}

const char *wording_optimum(const Subject *subject) {
    return arena_printf(subject->arena, "optimum %s", wording_optimum_figures(subject));
}

const char *wording_basis(const Subject *subject) {
    const Analysis *analysis = subject->analysis;
    const Trial *trial = analysis->trial;
    const Plan *plan = &subject_question(subject)->plan;
    Arena *arena = subject->arena;
    Buffer text = {0};
    buffer_printf(&text, "This rests on %s in %s%s, by the %s method. The estimated optimum is %s.",
                  wording_count(arena, trial->patients, "patient"),
                  wording_count(arena, (double)trial->arm_count, "arm"),
                  trial_has_control(trial) ? " and a control arm" : "", method_names[plan->method],
                  optimum_with(subject, subject->dataset->unit));
    if (!trial_has_control(trial))
        return buffer_finish(&text, arena);
    const ArmSummary *control = &analysis->model.control;
    const Measure measure = measure_of_response(subject);
    buffer_printf(&text, " In the control arm, \"%s\", %s was %s%s%s (%s CI %s to %s), in %s.",
                  subject->dataset->control, subject_response(subject),
                  measure_text(arena, measure, control->observed), *measure.unit ? " " : "",
                  measure.unit, confidence_text(arena, plan->alpha),
                  measure_text(arena, measure, control->lower),
                  measure_text(arena, measure, control->upper),
                  wording_count(arena, trial->control.n, "patient"));
    return buffer_finish(&text, arena);
}

const char *wording_saving(const Subject *subject) {
    const Verdict *verdict = &subject->analysis->verdict;
    const double reference = verdict->question.plan.reference;
    Arena *arena = subject->arena;
    if (verdict->question.controlled)
        return "against the control";
    if (!verdict_shortens(verdict))
        return arena_printf(arena, "no %s supported", change(subject));
    return arena_printf(
        arena, "%s %s than %s",
        number_text(arena, number_rounded(fabs(reference - verdict->recommended), 9)),
        verdict->recommended < reference ? "fewer" : "more", wording_level(arena, reference));
}

const char *wording_margin_value(Arena *arena, const Plan *plan, OutcomeType type, double margin) {
    const Measure measure = measure_of_margin(plan->target, type);
    return arena_printf(arena, "%s%s",
                        number_text(arena, number_rounded(measure.factor * margin, 10)),
                        measure.suffix);
}

const char *wording_margin(Arena *arena, const Plan *plan, OutcomeType type) {
    if (!plan->frontier.count)
        return wording_margin_value(arena, plan, type, plan->margin);
    Buffer text = {0};
    for (size_t i = 0; i < plan->frontier.count; i++)
        buffer_printf(&text, "%s%s:%s", i ? "," : "",
                      number_text(arena, plan->frontier.items[i].duration),
                      wording_margin_value(arena, plan, type, plan->frontier.items[i].value));
    return buffer_finish(&text, arena);
}

const char *wording_powers(Arena *arena, const CandidateSummary *candidate) {
    const double *powers = candidate->powers;
    return candidate->power_count == 1 ? arena_printf(arena, "FP(%g)", powers[0])
                                       : arena_printf(arena, "FP(%g,%g)", powers[0], powers[1]);
}

const char *wording_level(Arena *arena, double recommended) {
    return isnan(recommended) ? "none" : number_text(arena, number_rounded(recommended, 10));
}

const char *wording_count(Arena *arena, double count, const char *singular) {
    return arena_printf(arena, "%s %s%s", number_count(arena, count), singular,
                        count == 1 ? "" : "s");
}
