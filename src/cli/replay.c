#include <string.h>

#include "durations/report/reopen.h"
#include "durations/report/report.h"
#include "durations/report/wording.h"

#include "batch.h"

enum { MOST_LISTED = 20 };

static Dataset *read_input(Invocation *invocation, const json_t *saved, Error *error) {
    const Strings *operands = &invocation->operands;
    if (operands->count == 1)
        return report_dataset(saved, operands->items[0], error);
    DataFile file;
    Doubt doubt;
    return data_file_prepare(&file, operands->items[1], &invocation->job, error)
               ? dataset_read(&file, &invocation->settings.read, &invocation->job, &doubt, error)
               : NULL;
}

static bool judge(Invocation *invocation, json_t *saved, const Results *results, Error *error) {
    Arena *arena = &invocation->arena;
    const char *name = text_printable(arena, invocation->operands.items[0]);
    json_t *fresh = report_json(results);
    const Strings differences = report_differences(saved, fresh, arena);
    json_decref(fresh);
    Buffer text = {0};
    const char *source = invocation->operands.count == 1
                             ? "the arms' counts inside it"
                             : text_printable(arena, invocation->operands.items[1]);
    buffer_printf(&text, "%s %s, recomputed from %s.\n", name,
                  differences.count ? "differs" : "agrees", source);
    for (size_t i = 0; i < results->finding_count && !differences.count; i++) {
        const Finding *finding = &results->findings[i];
        if (finding->group->name)
            buffer_printf(&text, "%s: ", text_printable(arena, finding->group->name));
        buffer_printf(&text, "%s.\n",
                      finding->analysis
                          ? text_printable(arena, wording_headline(&(Subject){
                                                      results->dataset, finding->analysis, arena}))
                          : "Not analysed");
    }
    bool other_input = false;
    for (size_t i = 0; i < differences.count; i++) {
        other_input |= strstr(differences.items[i], "input.sha256:") != NULL;
        if (i < MOST_LISTED)
            buffer_printf(&text, "  %s\n", text_printable(arena, differences.items[i]));
    }
    if (differences.count > MOST_LISTED)
        buffer_printf(&text, "  and %zu more\n", differences.count - MOST_LISTED);
    const bool written = batch_deliver(invocation, &text, error);
    buffer_free(&text);
    if (written && other_input)
        return refuse(error,
                      "%s is another input than the one that %s was made from: its sha256 differs",
                      source, name);
    return written && (!differences.count ||
                       refuse(error, "%s does not agree; first, %s", name, differences.items[0]));
}

bool run_replay(Invocation *invocation, Error *error) {
    const char *path = invocation->operands.items[0];
    json_t *saved = json_read_saved(path, error);
    Dataset *dataset =
        saved && report_settings(saved, path, &invocation->settings, &invocation->plan, error) &&
                batch_begin(invocation, error)
            ? read_input(invocation, saved, error)
            : NULL;
    Workbench *workbench = dataset ? workbench_new(dataset) : NULL;
    const json_t *groups = json_object_get(saved, "groups");
    bool sensitivity = json_object_get(saved, "sensitivity") != NULL;
    for (size_t i = 0; i < json_array_size(groups); i++)
        sensitivity |= json_object_get(json_array_get(groups, i), "sensitivity") != NULL;
    invocation->settings.output.sensitivity = sensitivity;
    Results *results = workbench ? results_new(workbench, &invocation->settings, &invocation->plan,
                                               FORMAT_JSON, &invocation->job, error)
                                 : NULL;
    const bool done = results && judge(invocation, saved, results, error);
    if (!done && error->kind == ERROR_USAGE)
        error->kind = ERROR_REFUSED;
    results_free(results);
    workbench_free(workbench);
    json_decref(saved);
    return done;
}
