/* What the reports of simulations and designs share. */
#ifndef DURATIONS_REPORT_STUDY_WORDS_H
#define DURATIONS_REPORT_STUDY_WORDS_H

#include "durations/report/study.h"

extern const char *const quantile_keys[QUANTILE_COUNT];

/* The level that is i-th in ascending order of duration. "Nothing" stays last. */
static inline size_t level_ascending(const Question *question, size_t i) {
    return question->toward > 0 || i == question->level_count ? i : question->level_count - 1 - i;
}
/* Without the last digits, which are only the root finder's. */
static inline double true_optimum(const Study *study) {
    return isfinite(study->optimum) ? number_rounded(study->optimum, 7) : NAN;
}

#endif
