/* Saved JSON, read back. */
#ifndef DURATIONS_REPORT_REOPEN_H
#define DURATIONS_REPORT_REOPEN_H

#include "durations/report/json.h"
#include "durations/settings/saved.h"

/* The file's JSON, if it is an object of a format that this version reads. The caller owns it. */
json_t *json_read_saved(const char *path, Error *error);
/* Applies the settings in a saved `settings` object. */
bool json_to_settings(const json_t *saved, const char *path, Settings *settings, Error *error);

/* Whether the file holds JSON rather than a table. */
bool file_is_report(const char *path);
/* The settings and the plan that a trial's report was made with. The output's are kept, but the
 * title. */
bool report_settings(const json_t *report, const char *path, Settings *settings, SavedPlan *plan,
                     Error *error);
bool report_load_settings(const char *path, Settings *settings, SavedPlan *plan, Error *error);
/* The trial, from the arms' counts inside its report. */
Dataset *report_dataset(const json_t *report, const char *path, Error *error);
/* Reads a trial's file, or the counts inside a report. */
Dataset *dataset_open(const DataFile *file, const Settings *settings, Job *job, Doubt *doubt,
                      Error *error);

/* How a saved report differs from the same one made again; empty if they agree. */
Strings report_differences(json_t *saved, json_t *fresh, Arena *arena);

#endif
