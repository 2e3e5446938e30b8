/* An analysis as tables, for reports and for the explorer's Data view. */
#ifndef DURATIONS_REPORT_TABLES_H
#define DURATIONS_REPORT_TABLES_H

#include "durations/chart/measure.h"
#include "durations/report/document.h"

TextTable table_of_levels(const Subject *subject);
TextTable table_of_arms(const Subject *subject);
/* Ranked by deviance. */
TextTable table_of_candidates(const Subject *subject);
/* A line for each row left out that was recorded, then how many more there were. */
Strings list_of_exclusions(const Dataset *dataset, Arena *arena);
/* The test of the curve against the arms, as a sentence. */
const char *goodness_of_fit(const Subject *subject);

#endif
