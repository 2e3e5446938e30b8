/* The delta method's parts. */
#ifndef DURATIONS_INFERENCE_WALD_H
#define DURATIONS_INFERENCE_WALD_H

#include "durations/inference/contrast.h"
#include "durations/model/fit.h"

/* The contrast's gradient in the coefficients. `reference` is NULL unless it is on the curve. */
void contrast_gradient(Contrast contrast, OutcomeType type, const Prediction *at,
                       const Prediction *reference, size_t size, double *gradient);
/* The control arm's own part of a relative contrast's variance. */
double control_variance(const Trial *trial, Contrast contrast);
/* The variance of the contrast at one point of a grid whose last point is the reference. */
double delta_variance(const Fit *fit, Contrast contrast, const Grid *grid, size_t at);

#endif
