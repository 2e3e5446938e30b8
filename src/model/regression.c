#include "durations/model/regression.h"

#include <string.h>

#include "durations/base/matrix.h"

void regression_init(Regression *regression, Arena *arena, const Trial *trial, const Family *family,
                     bool force_firth) {
    const size_t rows = trial->stratum_count, stride = 3 + trial->covariates.term_count;
    *regression = (Regression){
        .trial = trial, .family = family, .force_firth = force_firth, .stride = stride};
    regression->row_arms = ARENA_NEW(arena, uint32_t, rows);
    regression->n = ARENA_NEW(arena, double, rows + 1);
    regression->sum = ARENA_NEW(arena, double, rows + 1);
    regression->arm_n = ARENA_NEW(arena, double, trial->arm_count + 1);
    regression->arm_sum = ARENA_NEW(arena, double, trial->arm_count + 1);
    for (size_t j = 0; j < 3; j++)
        regression->duration_columns[j] = ARENA_NEW(arena, double, rows);
    for (size_t i = 0; i < rows; i++)
        regression->row_arms[i] = trial->strata[i].arm;
    regression->thetas = ARENA_NEW(arena, double, family->count *stride);
    regression->work = glm_work_new(arena, rows, stride);
    regression->design =
        (Design){.type = trial->type, .rows = rows, .n = regression->n, .sum = regression->sum};
}

/* With fewer arms that have both outcomes than coefficients, the estimate may not exist. */
static bool is_separated(const Family *family, const double *n, const double *events) {
    size_t mixed = 0;
    for (size_t i = 0; i < family->arm_count; i++)
        mixed += events[i] > 0 && events[i] < n[i];
    return mixed < family->largest;
}

void regression_load(Regression *regression, const uint32_t *counts) {
    const Trial *trial = regression->trial;
    const size_t strata = trial->stratum_count;
    double *n = regression->n, *sum = regression->sum;
    memset(n, 0, (strata + 1) * sizeof *n);
    memset(sum, 0, (strata + 1) * sizeof *sum);
    memset(regression->arm_n, 0, (trial->arm_count + 1) * sizeof *n);
    memset(regression->arm_sum, 0, (trial->arm_count + 1) * sizeof *sum);
    for (size_t i = 0; i < trial->cell_count; i++) {
        n[trial->cells[i].stratum] += counts[i];
        sum[trial->cells[i].stratum] += counts[i] * trial->cells[i].outcome;
    }
    Design *design = &regression->design;
    design->patients = 0;
    for (size_t i = 0; i <= strata; i++) {
        const size_t arm = i < strata ? trial->strata[i].arm : trial->arm_count;
        regression->arm_n[arm] += n[i];
        regression->arm_sum[arm] += sum[i];
        design->patients += i < strata ? n[i] : 0;
    }
    design->squares = trial->hidden_squares;
    for (size_t i = 0; i < trial->cell_count && trial->type == OUTCOME_CONTINUOUS; i++) {
        const Cell *cell = &trial->cells[i];
        if (!counts[i] || cell->stratum == strata)
            continue;
        const double gap = cell->outcome - sum[cell->stratum] / n[cell->stratum];
        design->squares += counts[i] * gap * gap;
    }
    regression->firth = trial->type == OUTCOME_BINARY &&
                        (regression->force_firth ||
                         is_separated(regression->family, regression->arm_n, regression->arm_sum));
}

void regression_load_arms(Regression *regression, const double *n, const double *events,
                          size_t stride) {
    for (size_t i = 0; i < regression->family->arm_count; i++) {
        regression->n[i] = n[i * stride];
        regression->sum[i] = events[i * stride];
    }
    regression->firth =
        regression->force_firth || is_separated(regression->family, regression->n, regression->sum);
}

const Design *regression_design(Regression *regression, size_t candidate) {
    const Candidate *chosen = &regression->family->candidates[candidate];
    Design *design = &regression->design;
    for (size_t j = 0; j < chosen->size; j++)
        design->columns[j] = chosen->columns[j];
    design->size = chosen->size;
    return design;
}

bool regression_select(Regression *regression) {
    for (size_t i = 0; i < regression->family->count; i++) {
        const Design *design = regression_design(regression, i);
        double *theta = regression_theta(regression, i);
        glm_start(design, theta, &regression->work);
        regression->log_likelihoods[i] =
            glm_fit(design, regression->firth, theta, &regression->work);
        if (isnan(regression->log_likelihoods[i]))
            return false;
    }
    regression->selected = family_select(regression->family, regression->log_likelihoods);
    return true;
}

Curve regression_curve(Regression *regression) {
    const Trial *trial = regression->trial;
    const Candidate *candidate = &regression->family->candidates[regression->selected];
    Curve curve = {.type = trial->type, .terms = {candidate->terms[0], candidate->terms[1]}};
    candidate_coefficients(candidate, regression_theta(regression, regression->selected),
                           curve.coefficients);
    if (trial_has_control(trial))
        curve.control = regression->arm_sum[trial->arm_count] / regression->arm_n[trial->arm_count];
    return curve;
}

void regression_predict(const Regression *regression, size_t candidate, const double *theta,
                        const Grid *grid, size_t at, Prediction *prediction) {
    const Candidate *chosen = &regression->family->candidates[candidate];
    double row[3], slope[3];
    candidate_row(chosen, grid, at, row, slope);
    const Sloped predictor = {matrix_dot(row, theta, chosen->size),
                              matrix_dot(slope, theta, chosen->size)};
    const bool binary = regression->trial->type == OUTCOME_BINARY;
    const Response response =
        binary ? response_of_logit(predictor) : (Response){predictor.value, 0, predictor.slope};
    const double rise = binary ? response.value * response.complement : 1;
    const double bend = binary ? response.slope * (response.complement - response.value) : 0;
    prediction->response = response;
    for (size_t j = 0; j < chosen->size; j++) {
        prediction->link[j] = row[j];
        prediction->slope[j] = rise * slope[j] + bend * row[j];
    }
}
