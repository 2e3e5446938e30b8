#include "durations/inference/margin.h"

double margin_default(const Plan *plan, OutcomeType type) {
    if (type == OUTCOME_CONTINUOUS)
        return NAN;
    switch (contrast_of(plan->target)) {
    case CONTRAST_DIFFERENCE:
        return 0.10;
    case CONTRAST_RATIO:
        return plan->unfavourable ? NAN : 0.9;
    case CONTRAST_SLOPE:
        return 0.02;
    default:
        return NAN;
    }
}

static bool refuse_too_large(const Plan *plan, double margin, const char *what, Error *error) {
    if (margin < 100)
        return misuse(error, "%s of %g is too large for %s; did you mean %g%%?", what, margin,
                      target_names[plan->target], margin);
    return misuse(error, "%s of %g is too large for %s; give a fraction such as 0.1, or 10%%", what,
                  margin, target_names[plan->target]);
}

/* A knot may sit on "no loss at all"; a constant ratio of 1 is a slip. */
static bool check_ratio(const Plan *plan, double margin, bool knot, const char *what,
                        Error *error) {
    if (knot && margin == 1)
        return true;
    if (plan->unfavourable)
        return margin > 1 ||
               misuse(error, "for a bad event the ratio must be above 1, such as 1.5, and %s is %g",
                      what, margin);
    if (margin >= 20)
        return refuse_too_large(plan, margin, what, error);
    return (margin > 0 && margin < 1) ||
           misuse(error,
                  "for a good event the ratio must lie between 0 and 1, such as 0.9, and %s is %g; "
                  "if the event is bad, give --unfavourable",
                  what, margin);
}

static bool check_value(const Plan *plan, double margin, bool knot, Error *error) {
    const Contrast contrast = contrast_of(plan->target);
    const char *what = knot ? "a frontier's margin" : "a margin";
    if (contrast_is_ratio(contrast))
        return check_ratio(plan, margin, knot, knot ? "a knot" : "the margin", error);
    if (contrast == CONTRAST_RESPONSE && margin <= 0)
        return misuse(error, "a fixed rate must lie between 0 and 1, such as 0.85, and it is %g",
                      margin);
    return contrast == CONTRAST_SLOPE || fabs(margin) < 1 ||
           refuse_too_large(plan, fabs(margin), what, error);
}

bool margin_check(const Plan *plan, OutcomeType type, Error *error) {
    if (!plan->frontier.count && isnan(plan->margin)) {
        if (type == OUTCOME_CONTINUOUS)
            return misuse(error, "a continuous outcome has no default margin; give --margin in the "
                                 "outcome's own unit");
        const Contrast contrast = contrast_of(plan->target);
        const char *example = contrast == CONTRAST_ARCSINE    ? "0.15"
                              : contrast == CONTRAST_RESPONSE ? (plan->unfavourable ? "15%" : "85%")
                              : plan->unfavourable            ? "2"
                                                              : "0.5";
        return !isnan(margin_default(plan, type)) ||
               misuse(error, "target %s has no default margin here; give one, such as --margin %s",
                      target_names[plan->target], example);
    }
    if (type == OUTCOME_CONTINUOUS)
        return true;
    for (size_t i = 0; i < plan->frontier.count; i++)
        if (!check_value(plan, plan->frontier.items[i].value, true, error))
            return false;
    return plan->frontier.count || check_value(plan, plan->margin, false, error);
}

static double outcome_spread(const Trial *trial) {
    double squares = 0, patients = 0;
    for (size_t i = 0; i < trial->arm_count; i++) {
        squares += trial->arms[i].squares;
        patients += trial->arms[i].n;
    }
    return squares > 0 ? sqrt(squares / patients) : 1;
}

static double on_step(double value, double step) {
    return number_rounded(round(value / step) * step, 12);
}

MarginScale margin_scale(const Plan *plan, const Trial *trial) {
    const bool bad = plan->unfavourable, binary = trial->type == OUTCOME_BINARY;
    const Contrast contrast = contrast_of(plan->target);
    const Arm *last = &trial->arms[trial->arm_count - 1];
    const Arm *standard =
        trial_has_control(trial) ? &trial->control
        : plan->direction == DIRECTION_LONGER || plan->reference == trial->arms[0].duration
            ? trial->arms
            : last;
    const double range = trial->arm_count > 1 ? last->duration - trial->arms[0].duration : 1;
    const double step = binary ? 0.01 : number_round_step(outcome_spread(trial) / 25),
                 lenient = bad ? 1 : -1;
    if (contrast == CONTRAST_SLOPE) {
        const double gain = number_round_step(2.4 * step / range);
        const double most = binary ? fmin(200, ceil(fmax(1, 4 / range) / gain) - 1) : 200;
        return (MarginScale){0, number_rounded(most * gain, 12), gain, 1,
                             number_rounded(10 * gain, 12)};
    }
    if (contrast == CONTRAST_RESPONSE) {
        const double start = on_step(standard->sum / standard->n + lenient * 10 * step, step);
        return binary ? (MarginScale){0.01, 0.99, step, lenient, number_clamp(start, 0.05, 0.95)}
                      : (MarginScale){on_step(start - 200 * step, step),
                                      on_step(start + 200 * step, step), step, lenient, start};
    }
    if (contrast_is_ratio(contrast) && bad)
        return (MarginScale){1.05, 50, 0.05, 1, 2};
    if (contrast_is_ratio(contrast))
        return (MarginScale){0.01, 0.99, step, -1, contrast == CONTRAST_RATIO ? 0.9 : 0.5};
    return (MarginScale){0, binary ? 0.99 : 400 * step, step, 1,
                         contrast == CONTRAST_ARCSINE ? 0.15 : number_rounded(10 * step, 12)};
}

static double size_of(const Plan *plan, double margin) {
    return plan->target == TARGET_FIXED_RATE ? margin : fabs(margin);
}

double margin_present(const Plan *plan, const Trial *trial) {
    if (!plan->frontier.count)
        return isnan(plan->margin) ? margin_default(plan, trial->type)
                                   : size_of(plan, plan->margin);
    const double lenient = margin_scale(plan, trial).lenient;
    double most = -INFINITY;
    for (size_t i = 0; i < plan->frontier.count; i++)
        most = fmax(most, lenient * size_of(plan, plan->frontier.items[i].value));
    return lenient * most;
}

Plan margin_moved(const Plan *plan, const Trial *trial, double margin) {
    Plan moved = *plan;
    moved.margin = plan->frontier.count ? NAN : margin;
    const Contrast contrast = contrast_of(plan->target);
    const MarginScale scale = margin_scale(plan, trial);
    const double present = margin_present(plan, trial),
                 neutral = contrast_is_ratio(contrast) ? 1 : 0;
    for (size_t i = 0; i < plan->frontier.count; i++) {
        double *value = &moved.frontier.items[i].value;
        if (contrast == CONTRAST_RESPONSE)
            *value = number_clamp(*value + margin - present, scale.low, scale.high);
        else
            *value = present == neutral ? margin
                                        : neutral + (size_of(plan, *value) - neutral) *
                                                        (margin - neutral) / (present - neutral);
        *value = number_rounded(*value, 6);
    }
    return moved;
}

Plan margin_stepped(const Plan *plan, const Trial *trial, int steps) {
    const MarginScale scale = margin_scale(plan, trial);
    const double present = margin_present(plan, trial);
    /* A frontier scaled to nothing would lose its shape. */
    const double low = plan->frontier.count && scale.low == 0 ? scale.step : scale.low;
    const double margin =
        number_clamp(present + steps * scale.step, fmin(low, present), fmax(scale.high, present));
    return margin_moved(plan, trial,
                        fabs(margin) < 1e-9 * scale.step ? 0 : number_rounded(margin, 12));
}
