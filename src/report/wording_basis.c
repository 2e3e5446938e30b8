/* What a recommendation rests on: the patients, the method and the optimum. */
#include <stdlib.h>

#include "durations/report/wording.h"

enum { MOST_EXTRA_DECIMALS = 8 };

/* Rounding never changes the level that a duration leads to: 12.03 must not read as 12.0. */
static const char *duration_figure(const Subject *subject, double duration) {
    const Question *question = subject_question(subject);
    if (isinf(duration))
        return "beyond the arms";
    const int least = number_decimals(fabs(question->plan.reference - question->far_end) / 30);
    const char *text = NULL;
    for (int decimals = least; decimals <= least + MOST_EXTRA_DECIMALS; decimals++) {
        text = number_fixed(subject->arena, duration, decimals);
        if (question_level_from(question, strtod(text, NULL)) ==
            question_level_from(question, duration))
            break;
    }
    return text;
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
