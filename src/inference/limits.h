/* Intervals for a contrast at a list of durations, by each method. None depends on the margin.
 * The band around the curve is the interval for CONTRAST_RESPONSE. */
#ifndef DURATIONS_INFERENCE_LIMITS_H
#define DURATIONS_INFERENCE_LIMITS_H

#include "durations/inference/contrast.h"
#include "durations/inference/interval.h"
#include "durations/inference/replicates.h"

typedef struct {
    const Fit *fit;
    Contrast contrast;
    Method method;
    IntervalKind interval;
    double alpha;
    const Grid *grid; /* the durations; a relative contrast's reference is the last */
} LimitRequest;

/* What a bootstrap method draws on. Only the first `count` replicates are used. */
typedef struct {
    const Replicates *replicates, *jackknife;
    size_t count;
} Resamples;

/* All give one result for each point of the grid, on the contrast's working scale. */
void contrast_estimates(const Fit *fit, Contrast contrast, const Grid *grid, double *estimates);
/* Point, bands and delta. */
void wald_limits(const LimitRequest *request, Limits *limits);
bool bootstrap_limits(const LimitRequest *request, Resamples resamples, Limits *limits, Job *job,
                      Error *error);

/* How many patients each jackknife curve stands for. */
double *jackknife_weights(Arena *arena, const Replicates *jackknife);

#endif
