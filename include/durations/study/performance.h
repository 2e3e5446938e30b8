/* A method's operating characteristics, from a study's tally. */
#ifndef DURATIONS_STUDY_PERFORMANCE_H
#define DURATIONS_STUDY_PERFORMANCE_H

#include "durations/study/study.h"

/* With its 95% Monte Carlo interval. NAN before there are trials to tell. */
typedef struct {
    double value, lower, upper;
} Estimate;

typedef enum {
    QUANTILE_MINIMUM,
    QUANTILE_LOW, /* 2.5% */
    QUANTILE_MEDIAN,
    QUANTILE_HIGH, /* 97.5% */
    QUANTILE_MAXIMUM,
    QUANTILE_COUNT
} Quantile;

typedef struct {
    Estimate type1_error, full_power, partial_power;
    /* In units of duration, towards the reference. Recommending nothing counts as the reference. */
    Estimate mean_excess;
    double quantiles[QUANTILE_COUNT]; /* of the recommendation; NAN where that is "nothing" */
    double curve_error;               /* the fitted curve's average absolute error */
    double close_fits;                /* the share of curves within 5 points; NAN if continuous */
} Performance;

/* `method` is a place in the study's list. */
Performance study_performance(const Study *study, const StudyTally *tally, size_t method);
/* Whether to recommend the level is a type-1 error. */
bool study_is_error(const Study *study, size_t level);
/* The share of trials that recommend the level, or one further from the reference. */
Estimate study_reach(const StudyTally *tally, size_t method, size_t level);
/* Wilson's interval. */
Estimate estimate_share(uint64_t count, uint64_t trials);

#endif
