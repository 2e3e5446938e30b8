/* The plain fit: every candidate of a family on one sample of a trial's patients, then selection.
 * It serves the trial itself, and is the reference for any faster path. */
#ifndef DURATIONS_MODEL_REGRESSION_H
#define DURATIONS_MODEL_REGRESSION_H

#include "durations/model/curve.h"
#include "durations/model/glm.h"

typedef struct {
    const Trial *trial;
    const Family *family;
    bool force_firth;

    /* The sample. Rows are arms, or with covariates the strata that take part in the fit. */
    Design design;
    uint32_t *row_arms;
    double *n, *sum, *duration_columns[3];
    double *arm_n, *arm_sum; /* of every patient in the sample, the control arm last */
    bool firth;

    /* The result. Coefficients are of the candidate's orthonormal columns, then the covariates. */
    double log_likelihoods[MAX_CANDIDATES];
    double *thetas;
    size_t stride, selected;
    GlmWork work;
} Regression;

/* Allocates everything that later calls need. */
void regression_init(Regression *regression, Arena *arena, const Trial *trial, const Family *family,
                     bool force_firth);
/* Takes a sample: a count for each of the trial's cells. */
void regression_load(Regression *regression, const uint32_t *counts);
/* Takes each arm's patients and events, `stride` apart. Binary and unadjusted only. */
void regression_load_arms(Regression *regression, const double *n, const double *events,
                          size_t stride);
/* False if some candidate's fit does not converge. */
bool regression_select(Regression *regression);

/* Points the design at one candidate. */
const Design *regression_design(Regression *regression, size_t candidate);
static inline double *regression_theta(const Regression *regression, size_t candidate) {
    return regression->thetas + candidate * regression->stride;
}
/* The selected curve. A mixture in it is valid until the next sample. */
Curve regression_curve(Regression *regression);

/* The response at a point of a grid, with its derivatives in the coefficients. */
typedef struct {
    Response response;
    double link[MAX_COEFFICIENTS]; /* of the response's logit, or of the mean */
    double slope[MAX_COEFFICIENTS];
} Prediction;

void regression_predict(const Regression *regression, size_t candidate, const double *theta,
                        const Grid *grid, size_t at, Prediction *prediction);

#endif
