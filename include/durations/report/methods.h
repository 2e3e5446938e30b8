/* How an analysis was done, in words that a manuscript can take. */
#ifndef DURATIONS_REPORT_METHODS_H
#define DURATIONS_REPORT_METHODS_H

#include "durations/chart/measure.h"

extern const char source_paper[];

const char *methods_paragraph(const Subject *subject);
/* The fitted curve as lines that a calculator can follow. */
Strings model_equation(const Subject *subject);
/* The bootstrap's precision, or NULL for an exact method. */
const char *monte_carlo_note(const Subject *subject);

#endif
