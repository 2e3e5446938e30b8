#include "durations/chart/measure.h"

#include <string.h>

Measure measure_of_response(const Subject *subject) {
    const Dataset *dataset = subject->dataset;
    if (subject->analysis->trial->type == OUTCOME_BINARY)
        return (Measure){dataset->outcome, "", 100, 1, "%"};
    const double spread = subject->analysis->model.residual_sd;
    return (Measure){dataset->outcome, dataset->outcome_unit, 1,
                     spread > 1e-12 ? number_decimals(spread / 50) : 2, ""};
}

Measure measure_of_contrast(const Subject *subject) {
    const Question *question = subject_question(subject);
    const Measure response = measure_of_response(subject);
    const char *unit = question->type == OUTCOME_BINARY ? "points" : response.unit;
    switch (question->contrast) {
    case CONTRAST_RESPONSE:
        return response;
    case CONTRAST_RATIO:
        return (Measure){"risk ratio", "", 1, 2, ""};
    case CONTRAST_ODDS:
        return (Measure){"odds ratio", "", 1, 2, ""};
    case CONTRAST_ARCSINE:
        return (Measure){"arcsine difference", "", 1, 3, ""};
    case CONTRAST_SLOPE: {
        const double range = fabs(question->plan.reference - question->far_end);
        const int decimals = (int)number_clamp(response.decimals + round(log10(range)), 0, 12);
        return (Measure){"slope",
                         arena_printf(subject->arena, "%s%sper %s", unit, *unit ? " " : "",
                                      subject_unit_singular(subject)),
                         response.factor, decimals, ""};
    }
    default:
        return (Measure){"difference", unit, response.factor, response.decimals, ""};
    }
}

const char *measure_text(Arena *arena, Measure measure, double value) {
    value *= measure.factor;
    if (!(fabs(value) < 1e12))
        return isnan(value) ? "-" : value > 0 ? "infinity" : "-infinity";
    return arena_printf(arena, "%s%s", number_fixed(arena, value, measure.decimals),
                        measure.suffix);
}

const char *measure_text_beside(Arena *arena, Measure measure, double value, double boundary) {
    const double shown = value * measure.factor, edge = boundary * measure.factor;
    for (int extra = 0; extra < 8 && fabs(shown - edge) > 1e-10 && isfinite(shown); extra++) {
        double printed = 0;
        number_parse(number_fixed(arena, shown, measure.decimals), &printed);
        if (fabs(printed - edge) > 1e-12 * fabs(edge) && (printed > edge) == (shown > edge) &&
            printed != edge)
            break;
        measure.decimals++;
    }
    return measure_text(arena, measure, value);
}

const char *measure_exact(Arena *arena, Measure measure, double value) {
    return arena_printf(arena, "%s%s",
                        number_text(arena, number_rounded(value * measure.factor, 10)),
                        measure.suffix);
}

const char *measure_title(Arena *arena, Measure measure) {
    return *measure.unit ? arena_printf(arena, "%s (%s)", measure.name, measure.unit)
                         : measure.name;
}

const char *heading_text(Arena *arena, const char *text) {
    const size_t word = strcspn(text, " ,"),
                 plain = strspn(text, "abcdefghijklmnopqrstuvwxyz-_0123456789");
    const bool symbol =
        plain < word || word <= 3 ||
        (word == 4 && (strncmp(text + 1, "mol", 3) == 0 || strncmp(text, "kcal", 4) == 0));
    return symbol ? text : text_capitalised(arena, text);
}

const char *subject_response(const Subject *subject) {
    return arena_printf(subject->arena, "the %s of \"%s\"",
                        subject->analysis->trial->type == OUTCOME_BINARY ? "rate" : "mean",
                        subject->dataset->outcome);
}

const char *confidence_text(Arena *arena, double alpha) {
    return arena_printf(arena, "%.8g%%", 100 * (1 - 2 * alpha));
}

const char *subject_duration(const Subject *subject, double duration) {
    return duration_text(subject->arena, duration, subject->dataset->unit);
}

const char *subject_comparator(const Subject *subject) {
    const Question *question = subject_question(subject);
    return question->controlled ? "the control arm"
                                : subject_duration(subject, question->plan.reference);
}

const char *subject_unit_singular(const Subject *subject) {
    return subject_duration(subject, 1) + strlen("1 ");
}

Measure measure_of_margin(Target target, OutcomeType type) {
    const Contrast contrast = contrast_of(target);
    const bool percent =
        type == OUTCOME_BINARY && !contrast_is_ratio(contrast) && contrast != CONTRAST_ARCSINE;
    return (Measure){"margin", "", percent ? 100 : 1, 1, percent ? "%" : ""};
}
