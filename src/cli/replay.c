#include <string.h>

#include "durations/report/reopen.h"
#include "durations/report/report.h"
#include "durations/report/wording.h"

#include "batch.h"

enum { MOST_LISTED = 20 };

static void put_agreement(const Results *results, Arena *arena, Buffer *text) {
    for (size_t i = 0; i < results->finding_count; i++) {
        const Finding *finding = &results->findings[i];
        const Subject subject = {results->dataset, finding->analysis, arena};
        if (finding->group->name)
            buffer_printf(
                text, "%s: ",
                text_printable(arena, wording_group(arena, results->dataset, finding->group)));
        buffer_printf(text, "%s.\n",
                      finding->analysis ? text_printable(arena, wording_headline(&subject))
                                        : "Not analysed");
    }
    buffer_printf(text, "%s\n", report_tolerance);
}

static void put_differences(Strings differences, Arena *arena, Buffer *text) {
    for (size_t i = 0; i < differences.count && i < MOST_LISTED; i++)
        buffer_printf(text, "  %s\n", text_printable(arena, differences.items[i]));
    if (differences.count > MOST_LISTED)
        buffer_printf(text, "  and %zu more\n", differences.count - MOST_LISTED);
}

static bool judge(Invocation *invocation, json_t *saved, const Results *results, Error *error) {
    Arena *arena = &invocation->arena;
    const char *name = text_printable(arena, invocation->operands.items[0]);
    json_t *fresh = report_json(results);
    const Strings differences = report_differences(saved, fresh, arena);
    json_decref(fresh);
    Buffer text = {0};
    const char *hash = json_string_value(json_object_get(report_input(saved), "sha256"));
    const char *source = invocation->operands.count == 1
                             ? NULL
                             : text_printable(arena, invocation->operands.items[1]);
    if (source && hash && strcmp(hash, results->dataset->sha256) != 0)
        buffer_printf(&text, "%s is another input than that of %s. It gives these differences:\n",
                      source, name);
    else
        buffer_printf(&text, "%s %s, recomputed from %s.\n", name,
                      differences.count ? "differs" : "agrees",
                      source ? source : "the arms' counts inside it");
    if (differences.count)
        put_differences(differences, arena, &text);
    else
        put_agreement(results, arena, &text);
    const bool written = batch_deliver(invocation, &text, error);
    buffer_free(&text);
    return written && (!differences.count ||
                       refuse(error, "%s does not agree; first, %s", name, differences.items[0]));
}

static bool has_sensitivity(const json_t *saved) {
    const json_t *groups = json_object_get(saved, "groups");
    for (size_t i = 0; i < json_array_size(groups); i++)
        if (json_object_get(json_array_get(groups, i), "sensitivity"))
            return true;
    return json_object_get(saved, "sensitivity") != NULL;
}

/* Takes the dataset, which is NULL if it could not be read. */
static bool recompute(Invocation *invocation, json_t *saved, Dataset *dataset, Error *error) {
    if (!dataset)
        return false;
    Workbench *workbench = workbench_new(dataset);
    invocation->settings.output.sensitivity = has_sensitivity(saved);
    Results *results = results_new(workbench, &invocation->settings, &invocation->plan, FORMAT_JSON,
                                   &invocation->job, error);
    const bool done = results && judge(invocation, saved, results, error);
    results_free(results);
    workbench_free(workbench);
    return done;
}

/* Another input is still analysed, to show what it changes, but that it is another is the news:
 * the saved settings may not even suit it. */
static bool replay_file(Invocation *invocation, json_t *saved, Error *error) {
    const char *report = invocation->operands.items[0], *path = invocation->operands.items[1];
    DataFile file;
    Doubt doubt;
    if (!data_file_prepare(&file, path, &invocation->job, error))
        return false;
    const bool other = report_is_of_another_file(saved, &file);
    const bool done = recompute(
        invocation, saved,
        dataset_read(&file, &invocation->settings.read, &invocation->job, &doubt, error), error);
    if (!other || (!done && error->kind == ERROR_CANCELLED))
        return done;
    return refuse(error,
                  "%s is another input than the one that %s was made from: its sha256 differs; "
                  "give the original, %s",
                  path, report, report_input_name(saved));
}

bool run_replay(Invocation *invocation, Error *error) {
    const char *path = invocation->operands.items[0];
    json_t *saved = json_read_saved(path, error);
    const bool done =
        saved && report_settings(saved, path, &invocation->settings, &invocation->plan, error) &&
        batch_begin(invocation, error) &&
        (invocation->operands.count > 1
             ? replay_file(invocation, saved, error)
             : recompute(invocation, saved, report_dataset(saved, path, error), error));
    /* The settings came from the report, so none of them is the user's wrong usage. */
    if (!done && error->kind == ERROR_USAGE) {
        error->kind = ERROR_REFUSED;
        error_prefix(error, "%s: ", path);
    }
    json_decref(saved);
    return done;
}
