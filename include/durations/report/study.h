/* Simulations as reports, and as parts to be joined. */
#ifndef DURATIONS_REPORT_STUDY_H
#define DURATIONS_REPORT_STUDY_H

#include "durations/report/document.h"
#include "durations/report/json.h"

/* The settings are those from settings_of_study. A shard's JSON is its part. */
bool simulation_render(const Simulation *simulation, const Settings *settings, Format format,
                       Buffer *out, Error *error);
json_t *simulation_json(const Simulation *simulation, const Settings *settings);
Document simulation_document(const Simulation *simulation, const Settings *settings, Arena *arena);

/* Joins the parts in these files, and gives `settings` theirs; its output's are kept. */
Simulation *simulation_merge(Strings paths, Settings *settings, Error *error);

/* Puts "key", "key_lower" and "key_upper". */
void json_put_estimate(json_t *object, const char *key, Estimate estimate);
/* A level as a key of "counts": "13", or "none" past the last. */
const char *level_key(const Question *question, size_t level, Arena *arena);

#endif
