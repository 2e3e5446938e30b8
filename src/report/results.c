#include "durations/report/results.h"

#include <stdlib.h>

Workbench *workbench_new(Dataset *dataset) {
    Workbench *workbench = memory_new(1, sizeof *workbench);
    workbench->dataset = dataset;
    workbench->analysts = ARENA_NEW(&dataset->arena, Analyst *, dataset->group_count);
    for (size_t i = 0; i < dataset->group_count; i++)
        workbench->analysts[i] = analyst_new(&dataset->groups[i].trial);
    return workbench;
}

void workbench_free(Workbench *workbench) {
    if (!workbench)
        return;
    for (size_t i = 0; i < workbench->dataset->group_count; i++)
        analyst_free(workbench->analysts[i]);
    dataset_free(workbench->dataset);
    free(workbench);
}

static bool find_all(Results *results, Workbench *workbench, Job *job, Error *error) {
    const Dataset *dataset = results->dataset;
    size_t analysed = 0;
    for (size_t i = 0; i < dataset->group_count; i++) {
        Finding *finding = ARENA_PUSH(&results->arena, results->findings, results->finding_count);
        finding->group = &dataset->groups[i];
        finding->analysis =
            analysis_new(workbench->analysts[i], &results->settings.plan, job, error);
        if (!finding->analysis && error->kind != ERROR_REFUSED)
            return false;
        if (!finding->analysis)
            finding->refusal = arena_printf(&results->arena, "%s", error->message);
        analysed += finding->analysis != NULL;
    }
    return analysed > 0;
}

Results *results_new(Workbench *workbench, const Settings *settings, const SavedPlan *plan,
                     Format format, Job *job, Error *error) {
    (void)format;
    Results *results = memory_new(1, sizeof *results);
    const Trial *trial = &workbench->dataset->groups[0].trial;
    results->dataset = workbench->dataset;
    results->settings = *settings;
    results->plan_file = plan->loaded ? arena_printf(&results->arena, "%s", plan->file) : NULL;
    results->departures = saved_plan_differences(plan, settings, trial, &results->arena);
    results->command = settings_command(settings, plan, results->dataset, &results->arena);
    if (find_all(results, workbench, job, error))
        return results;
    results_free(results);
    return NULL;
}

void results_free(Results *results) {
    if (!results)
        return;
    for (size_t i = 0; i < results->finding_count; i++)
        analysis_free(results->findings[i].analysis);
    arena_free(&results->arena);
    free(results);
}
