/* How an analysis was done, in words that a manuscript can take. */
#ifndef DURATIONS_REPORT_METHODS_H
#define DURATIONS_REPORT_METHODS_H

#include "durations/chart/measure.h"
#include "durations/report/document.h"
#include "durations/settings/settings.h"

extern const char source_paper[];

const char *methods_paragraph(const Subject *subject);
/* The fitted curve as lines that a calculator can follow. */
Strings model_equation(const Subject *subject);
/* The bootstrap's precision, or NULL for an exact method. */
const char *monte_carlo_note(const Subject *subject);

/* Rows for each setting that has all of the traits and a value. */
void add_setting_rows(TextTable *table, const Settings *settings, unsigned traits, Arena *arena);
/* A command's words as lines of at most 80 columns, continued as a shell continues them. */
Strings command_lines(Strings words, Arena *arena);

#endif
