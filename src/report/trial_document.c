/* What a trial's report says, and in what order. */
#include "durations/base/file.h"
#include "durations/base/version.h"
#include "durations/chart/figures.h"
#include "durations/report/methods.h"
#include "durations/report/options.h"
#include "durations/report/report.h"
#include "durations/report/tables.h"
#include "durations/report/warnings.h"
#include "durations/report/wording.h"

static void add_departures(Document *document, const Results *results) {
    Arena *arena = document->arena;
    if (results->departures.count)
        document_add(
            document, BLOCK_WARNING,
            arena_printf(arena, "This analysis is exploratory. It differs from the plan in %s: %s.",
                         results->plan.file, strings_joined(arena, results->departures, "; ")));
    else if (results->plan.loaded)
        document_add(
            document, BLOCK_PARAGRAPH,
            arena_printf(arena, "This analysis follows the plan in %s.", results->plan.file));
}

static void add_recommendation(Document *document, const Subject *subject, const char *prefix) {
    Arena *arena = document->arena;
    const Trial *trial = subject->analysis->trial;
    document_add(document, BLOCK_LEAD,
                 arena_printf(arena, "%s%s.", prefix, wording_headline(subject)));
    document_add(document, BLOCK_PARAGRAPH,
                 arena_printf(arena, "%s From %s in %s%s; %s.", wording_conclusion(subject),
                              wording_count(arena, trial->patients, "patient"),
                              wording_count(arena, (double)trial->arm_count, "arm"),
                              trial_has_control(trial) ? " and a control arm" : "",
                              wording_optimum(subject)));
}

static void add_warnings(Document *document, const Subject *subject) {
    const Warnings warnings = warnings_of(subject);
    if (warnings.count)
        document_add(document, BLOCK_HEADING, "Warnings");
    for (size_t i = 0; i < warnings.count; i++)
        document_add(document, BLOCK_WARNING, warnings.items[i].message);
}

static Chart single_chart(const Subject *subject, const Finding *finding, Figure figure) {
    if (figure == FIGURE_MARGINS)
        return figure_margins(subject, finding->staircase, AXES_FITTED);
    if (figure != FIGURE_OPTIMUM)
        return (figure == FIGURE_CONTRAST ? figure_contrast : figure_curve)(subject, AXES_FITTED);
    /* The spread is the bootstrap's; the recommendation marked on it stays the chosen method's. */
    Analysis shown = *finding->by_optimum;
    shown.verdict.recommended = subject->analysis->verdict.recommended;
    return figure_optimum(&(Subject){subject->dataset, &shown, subject->arena}, 48, AXES_FITTED);
}

static void add_figure(Document *document, const Subject *subject, const Finding *finding,
                       Figure figure) {
    const Chart first = single_chart(subject, finding, figure),
                second = figure_contrast(subject, AXES_FITTED);
    document_add(document, BLOCK_HEADING, "Figure");
    if (figure == FIGURE_BOTH)
        document_add_figure(
            document, arena_printf(document->arena, "%s %s", first.description, second.description),
            &first, &second);
    else
        document_add_figure(document, first.description, &first, NULL);
}

static void add_sensitivity(Document *document, const Subject *subject,
                            const Sensitivity *sensitivity) {
    if (!sensitivity)
        return;
    document_add(document, BLOCK_HEADING, "Sensitivity");
    document_add(document, BLOCK_PARAGRAPH, sensitivity_note(subject, sensitivity));
    document_add_table(document, table_of_sensitivity(subject, sensitivity));
}

static void add_levels(Document *document, const Subject *subject) {
    document_add(document, BLOCK_HEADING, "Levels");
    document_add_table(document, table_of_levels(subject));
    const char *precision = monte_carlo_note(subject);
    const bool by_optimum = subject_question(subject)->plan.method == METHOD_BOOTSTRAP_DURATION;
    if (precision)
        document_add(document, BLOCK_PARAGRAPH,
                     arena_printf(document->arena, "%s%s",
                                  by_optimum ? "The optimum's interval decides; each level's own "
                                               "interval is for information. "
                                             : "",
                                  precision));
}

static void add_data_and_model(Document *document, const Subject *subject) {
    const ModelSummary *model = &subject->analysis->model;
    const CandidateSummary *selected = &model->candidates[model->selected];
    document_add(document, BLOCK_HEADING, "Data by arm");
    document_add_table(document, table_of_arms(subject));
    document_add(document, BLOCK_HEADING, "Model");
    document_add(document, BLOCK_PARAGRAPH,
                 arena_printf(document->arena,
                              "%s, with log-likelihood %.2f. %s With the duration in %s:",
                              wording_powers(document->arena, selected), selected->log_likelihood,
                              goodness_of_fit(subject), subject->dataset->unit));
    document_add_lines(document, BLOCK_CODE, model_equation(subject));
}

static void add_file_notes(Document *document, const Dataset *dataset) {
    document_add(document, BLOCK_HEADING, "What was assumed about the file");
    document_add_lines(document, BLOCK_LIST, dataset->assumptions);
    document_add(document, BLOCK_PARAGRAPH,
                 dataset->excluded ? arena_printf(document->arena, "%s left out:",
                                                  wording_count(document->arena,
                                                                (double)dataset->excluded, "row"))
                                   : "No row was left out.");
    document_add_lines(document, BLOCK_LIST, list_of_exclusions(dataset, document->arena));
}

static void add_methods(Document *document, const Subject *subject) {
    document_add(document, BLOCK_HEADING, "Methods");
    document_add(document, BLOCK_PARAGRAPH, methods_paragraph(subject));
    document_add(document, BLOCK_PARAGRAPH, source_paper);
}

static void add_provenance(Document *document, const Results *results) {
    Arena *arena = document->arena;
    const Settings settings =
        results->finding_count == 1
            ? settings_resolved(&results->settings, &results->findings->group->trial)
            : results->settings;
    TextTable table = table_new(arena, "ll", NULL);
    table_add_row(&table, arena, "program", arena_printf(arena, "durations %s", durations_version),
                  NULL);
    table_add_row(&table, arena, "input", results->dataset->file, NULL);
    table_add_row(&table, arena, "SHA-256", results->dataset->sha256, NULL);
    add_setting_rows(&table, &settings, FOR_ANALYSE | SHAPES_RESULT, arena);
    document_add(document, BLOCK_HEADING, "Provenance");
    document_add_table(document, table);
    document_add(document, BLOCK_PARAGRAPH, "This command reproduces the analysis:");
    document_add_lines(document, BLOCK_CODE, command_lines(results->command, 80, arena));
}

Document report_document(const Results *results, Arena *arena) {
    const char *title = results->settings.output.title;
    Document document = {.arena = arena,
                         .titled_by_user = *title,
                         .title = *title ? title
                                         : arena_printf(arena, "Treatment duration: %s",
                                                        file_base_name(results->dataset->file))};
    const Subject subject = {results->dataset, results->findings->analysis, arena};
    add_recommendation(&document, &subject, "");
    add_departures(&document, results);
    add_warnings(&document, &subject);
    const Finding *finding = results->findings;
    const Figure figure = results->settings.output.figure;
    add_figure(&document, &subject, finding,
               finding->staircase || finding->by_optimum || figure < FIGURE_OPTIMUM ? figure
                                                                                    : FIGURE_BOTH);
    add_levels(&document, &subject);
    add_tidy_levels(&document.data, &subject, NULL);
    add_sensitivity(&document, &subject, finding->sensitivity);
    add_data_and_model(&document, &subject);
    add_file_notes(&document, results->dataset);
    add_methods(&document, &subject);
    add_provenance(&document, results);
    return document;
}
