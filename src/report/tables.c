#include "durations/report/tables.h"

#include <inttypes.h>

#include "durations/report/wording.h"

TextTable table_of_levels(const Subject *subject) {
    const Analysis *analysis = subject->analysis;
    const Plan *plan = &subject_question(subject)->plan;
    Arena *arena = subject->arena;
    const Measure response = measure_of_response(subject), contrast = measure_of_contrast(subject);
    const char *interval = arena_printf(arena, " (%s CI)", confidence_text(arena, plan->alpha));
    const char *name = subject_question(subject)->contrast == CONTRAST_RESPONSE
                           ? "Compared"
                           : text_capitalised(arena, contrast.name);
    TextTable table =
        table_new(arena, "rrrrl", text_capitalised(arena, subject->dataset->unit),
                  arena_printf(arena, "Fitted%s", interval),
                  arena_printf(arena, "%s%s%s%s", name, *contrast.unit ? ", " : "", contrast.unit,
                               plan->method == METHOD_POINT ? "" : interval),
                  "Boundary", "Acceptable", NULL);
    for (size_t i = 0; i < analysis->level_count; i++) {
        const Level *level = &analysis->levels[i];
        const bool recommended = level->duration == analysis->verdict.recommended;
        table_add_row(
            &table, arena, wording_level(arena, level->duration),
            wording_interval(arena, response, level->response, level->lower, level->upper),
            wording_contrast(subject, level), measure_exact(arena, contrast, level->boundary),
            level->acceptable ? (recommended ? "recommended" : "yes")
            : recommended     ? "no, but kept"
                              : "no",
            NULL);
        if (recommended)
            table.marked = i + 1;
    }
    return table;
}

TextTable table_of_arms(const Subject *subject) {
    const Trial *trial = subject->analysis->trial;
    const ModelSummary *model = &subject->analysis->model;
    Arena *arena = subject->arena;
    const Measure measure = measure_of_response(subject);
    const bool binary = trial->type == OUTCOME_BINARY;
    TextTable table =
        table_new(arena, "rrrrrr", text_capitalised(arena, subject->dataset->unit), "Patients",
                  binary ? "Events" : "SD",
                  arena_printf(arena, "%s (%s CI)", binary ? "Observed" : "Mean",
                               confidence_text(arena, subject_question(subject)->plan.alpha)),
                  "Fitted", "Residual", NULL);
    for (size_t i = 0; i < trial->arm_count + trial_has_control(trial); i++) {
        const bool control = i == trial->arm_count;
        const Arm *arm = control ? &trial->control : &trial->arms[i];
        const ArmSummary *summary = control ? &model->control : &model->arms[i];
        table_add_row(
            &table, arena,
            control ? text_shortened(arena, subject->dataset->control, 16)
                    : wording_level(arena, arm->duration),
            number_count(arena, arm->n),
            binary ? number_count(arena, arm->sum)
                   : measure_text(arena, measure,
                                  arm->n > 1 ? sqrt(arm->squares / (arm->n - 1)) : NAN),
            wording_interval(arena, measure, summary->observed, summary->lower, summary->upper),
            measure_text(arena, measure, summary->fitted),
            measure_text(arena, (Measure){"", "", 1, 2, ""}, summary->residual), NULL);
    }
    return table;
}

TextTable table_of_candidates(const Subject *subject) {
    const ModelSummary *model = &subject->analysis->model;
    Arena *arena = subject->arena;
    TextTable table =
        table_new(arena, "rlrrl", "Rank", "Powers", "Deviance", "Log-likelihood", "", NULL);
    bool listed[MAX_CANDIDATES] = {false};
    for (size_t rank = 0; rank < model->candidate_count; rank++) {
        size_t best = SIZE_MAX;
        for (size_t i = 0; i < model->candidate_count; i++)
            if (!listed[i] &&
                (best == SIZE_MAX ||
                 model->candidates[i].deviance < model->candidates[best].deviance - DEVIANCE_TIE))
                best = i;
        if (best == SIZE_MAX)
            break;
        listed[best] = true;
        const CandidateSummary *candidate = &model->candidates[best];
        table_add_row(&table, arena, number_count(arena, (double)rank + 1),
                      wording_powers(arena, candidate), number_fixed(arena, candidate->deviance, 3),
                      number_fixed(arena, candidate->log_likelihood, 3),
                      best == model->selected ? "selected" : "", NULL);
        if (best == model->selected)
            table.marked = rank + 1;
    }
    return table;
}

Strings list_of_exclusions(const Dataset *dataset, Arena *arena) {
    Strings lines = {0};
    for (size_t i = 0; i < dataset->exclusion_count; i++)
        strings_add(&lines, arena,
                    arena_printf(arena, "%s %" PRIu64 ": %s",
                                 text_capitalised(arena, dataset->place),
                                 dataset->exclusions[i].line, dataset->exclusions[i].reason));
    if (dataset->excluded > dataset->exclusion_count)
        strings_add(&lines, arena,
                    arena_printf(arena, "and %s more",
                                 number_count(arena, (double)(dataset->excluded -
                                                              dataset->exclusion_count))));
    return lines;
}

const char *goodness_of_fit(const Subject *subject) {
    const ModelSummary *model = &subject->analysis->model;
    Arena *arena = subject->arena;
    if (isnan(model->fit_p))
        return "The curve's fit to the arms cannot be tested: nothing is left over to test it "
               "with.";
    const char *p =
        model->fit_p < 0.001
            ? "p < 0.001"
            : arena_printf(arena, model->fit_p < 0.02 ? "p = %.3f" : "p = %.2f", model->fit_p);
    return arena_printf(
        arena,
        "Goodness of fit, against a separate response for each arm: %s on %s of freedom, %s.",
        subject->analysis->trial->type == OUTCOME_BINARY
            ? arena_printf(arena, "deviance %.2f", model->lack_of_fit)
            : arena_printf(arena, "F = %.2f", model->lack_of_fit),
        wording_count(arena, model->freedom, "degree"), p);
}
