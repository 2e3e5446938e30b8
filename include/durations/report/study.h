/* Simulations and designs as reports, and simulations as parts to be joined. */
#ifndef DURATIONS_REPORT_STUDY_H
#define DURATIONS_REPORT_STUDY_H

#include "durations/report/document.h"
#include "durations/report/json.h"
#include "durations/study/sizing.h"

/* The settings are those from settings_of_study. A shard's JSON is its part. */
bool simulation_render(const Simulation *simulation, const Settings *settings, Format format,
                       Buffer *out, Error *error);
json_t *simulation_json(const Simulation *simulation, const Settings *settings);

/* Joins the parts in these files, and gives `settings` theirs; its output's are kept. */
Simulation *simulation_merge(Strings paths, Settings *settings, Error *error);

bool sizing_render(const Sizing *sizing, const Settings *settings, Format format, Buffer *out,
                   Error *error);

#endif
