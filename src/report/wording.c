#include "durations/report/wording.h"

#include <string.h>

static bool is_time(const char *unit) {
    return strstr(" minutes hours days weeks months years ", unit) != NULL && strlen(unit) > 3;
}

const char *wording_alternative(const Subject *subject) {
    const bool shorter = subject_question(subject)->toward > 0;
    return is_time(subject->dataset->unit) ? (shorter ? "shorter course" : "longer duration")
                                           : (shorter ? "lower amount" : "higher amount");
}

static const char *furthest(const Subject *subject) {
    const bool shorter = subject_question(subject)->toward > 0;
    return is_time(subject->dataset->unit) ? (shorter ? "shortest course" : "longest duration")
                                           : (shorter ? "lowest amount" : "highest amount");
}

static const char *change(const Subject *subject) {
    const bool shorter = subject_question(subject)->toward > 0;
    return is_time(subject->dataset->unit) ? (shorter ? "shortening" : "lengthening")
                                           : (shorter ? "reduction" : "increase");
}

const char *wording_headline(const Subject *subject) {
    const double recommended = subject->analysis->verdict.recommended;
    return isnan(recommended) ? "No duration is acceptable"
                              : arena_printf(subject->arena, "Recommend %s",
                                             subject_duration(subject, recommended));
}

/* What an acceptable duration must avoid: "a loss of more than 10 points against 20 days". */
static const char *harm(const Subject *subject) {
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
    const char *size = arena_printf(arena, "%s%s%s", measure_exact(arena, measure, margin),
                                    *unit ? " " : "", unit);
    if (question->frontier.count > 1)
        size = verdict_shortens(&subject->analysis->verdict)
                   ? arena_printf(arena, "the frontier's margin (%s there)", size)
                   : "the frontier's margin";
    const char *what = arena_printf(arena, "%s \"%s\"", binary ? "the rate of" : "the mean of",
                                    subject->dataset->outcome),
               *against = subject_comparator(subject);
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

const char *wording_conclusion(const Subject *subject) {
    const Verdict *verdict = &subject->analysis->verdict;
    const Question *question = &verdict->question;
    Arena *arena = subject->arena;
    const bool point = question->plan.method == METHOD_POINT,
               sustained = question->plan.rule == RULE_SUSTAINED;
    const char *claim = arena_printf(
        arena, "%s %s%s", point ? "the fitted curve avoids" : "the data rule out", harm(subject),
        point ? "" : arena_printf(arena, ", at one-sided %.8g%%", 100 * question->plan.alpha));
    const char *which = sustained
                            ? arena_printf(arena, "from which, all the way to %s,",
                                           subject_duration(subject, question->plan.reference))
                            : "for which";
    const char *caveat = point ? " This makes no allowance for sampling error." : "";
    if (isnan(verdict->recommended))
        return arena_printf(arena,
                            "There is no duration %s %s. This does not show that they are worse: "
                            "the trial may be too small to tell.%s",
                            which, claim, caveat);
    if (verdict_shortens(verdict) || question->controlled)
        return arena_printf(arena, "%s is the %s %s %s.%s",
                            subject_duration(subject, verdict->recommended), furthest(subject),
                            which, claim, caveat);
    return arena_printf(arena,
                        "No %s is supported: there is no %s %s %s. This does not show that a %s is "
                        "worse: the trial may be too small to tell.%s",
                        change(subject), wording_alternative(subject), which, claim,
                        wording_alternative(subject), caveat);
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

const char *wording_optimum(const Subject *subject) {
    const Verdict *verdict = &subject->analysis->verdict;
    const Limits *limits = &verdict->optimum_limits;
    const char *estimate =
        arena_printf(subject->arena, "optimum %s", duration_figure(subject, verdict->optimum));
    if (isnan(limits->lower) || (isinf(limits->lower) && isinf(limits->upper)))
        return estimate;
    return arena_printf(subject->arena, "%s (%s CI %s to %s)", estimate,
                        confidence_text(subject->arena, verdict->question.plan.alpha),
                        duration_figure(subject, limits->lower),
                        duration_figure(subject, limits->upper));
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

const char *wording_interval(Arena *arena, Measure measure, double estimate, double lower,
                             double upper) {
    const char *centre = measure_text(arena, measure, estimate);
    measure.suffix = "";
    return arena_printf(arena, "%s (%s to %s)", centre, measure_text(arena, measure, lower),
                        measure_text(arena, measure, upper));
}

const char *wording_contrast(const Subject *subject, const Level *level) {
    const Question *question = subject_question(subject);
    const double values[] = {level->contrast, level->contrast_lower, level->contrast_upper};
    const char *texts[COUNT_OF(values)];
    Measure measure = measure_of_contrast(subject);
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        texts[i] = measure_text_beside(subject->arena, measure, values[i],
                                       question->two_sided ? copysign(level->boundary, values[i])
                                                           : level->boundary);
        measure.suffix = "";
    }
    return question->plan.method == METHOD_POINT
               ? texts[0]
               : arena_printf(subject->arena, "%s (%s to %s)", texts[0], texts[1], texts[2]);
}

const char *wording_count(Arena *arena, double count, const char *singular) {
    return arena_printf(arena, "%s %s%s", number_count(arena, count), singular,
                        count == 1 ? "" : "s");
}
