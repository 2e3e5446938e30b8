/* The fitted model as lines that a calculator can follow. */
#include <string.h>
#include "durations/report/methods.h"

enum { LINE_WIDTH = 78, DIGITS_KEPT = 7, MOST_DIGITS = 17 };

static bool is_repeated(const CandidateSummary *candidate, size_t term) {
    return term == 1 && candidate->powers[0] == candidate->powers[1];
}

static const char *term_text(Arena *arena, const CandidateSummary *candidate, size_t term) {
    const double power = candidate->powers[term];
    const char *plain = power == 0   ? "ln(x)"
                        : power == 1 ? "x"
                                     : arena_printf(arena, power < 0 ? "x^(%g)" : "x^%g", power);
    return is_repeated(candidate, term) ? arena_printf(arena, "%s * ln(x)", plain) : plain;
}

/* The terms can nearly cancel, and each digit that cancels must be printed as well. */
static int digits_needed(const Analysis *analysis) {
    const ModelSummary *model = &analysis->model;
    const CandidateSummary *selected = &model->candidates[model->selected];
    const double scale = model->residual_sd > 0 ? model->residual_sd : 1;
    double largest = fmax(scale, fabs(model->coefficients[0]));
    for (size_t arm = 0; arm < analysis->trial->arm_count; arm++) {
        const double x = analysis->trial->arms[arm].duration + model->shift;
        for (size_t j = 0; j < selected->power_count; j++) {
            const double term = (selected->powers[j] == 0 ? log(x) : pow(x, selected->powers[j])) *
                                (is_repeated(selected, j) ? log(x) : 1);
            largest = fmax(largest, fabs(model->coefficients[j + 1] * term));
        }
    }
    return (int)fmin(MOST_DIGITS, DIGITS_KEPT + ceil(log10(largest / scale)));
}

typedef struct {
    Arena *arena;
    Strings lines;
    Buffer line;
} Sum;

static void add_term(Sum *sum, double coefficient, int digits, const char *factor) {
    const char *term = arena_printf(sum->arena, " %c %.*g * %s", coefficient < 0 ? '-' : '+', digits, fabs(coefficient), factor);
    if (text_width(buffer_text(&sum->line)) + text_width(term) > LINE_WIDTH) {
        strings_add(&sum->lines, sum->arena, buffer_finish(&sum->line, sum->arena));
        buffer_puts(&sum->line, "   ");
    }
    buffer_puts(&sum->line, term);
}

Strings model_equation(const Subject *subject) {
    const ModelSummary *model = &subject->analysis->model;
    const CandidateSummary *selected = &model->candidates[model->selected];
    Arena *arena = subject->arena;
    const int digits = digits_needed(subject->analysis);
    Sum sum = {.arena = arena};
    strings_add(&sum.lines, arena,
                model->shift != 0 ? arena_printf(arena, "x = duration + %.15g", model->shift) : "x = duration");
    buffer_printf(&sum.line, "y = %.*g", digits, model->coefficients[0]);
    for (size_t j = 0; j < selected->power_count; j++)
        add_term(&sum, model->coefficients[j + 1], digits, term_text(arena, selected, j));
    strings_add(&sum.lines, arena, buffer_finish(&sum.line, arena));
    strings_add(&sum.lines, arena,
                subject->analysis->trial->type == OUTCOME_BINARY ? "response = 1 / (1 + exp(-y))" : "response = y");
    return sum.lines;
}
