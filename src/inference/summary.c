#include "summary.h"

#include <gsl/gsl_cdf.h>

/* Wilson's score interval for a rate, or the t interval for a mean. */
static ArmSummary observe(const Arm *arm, OutcomeType type, double alpha) {
    const double n = arm->n, mean = arm->sum / n, z = gsl_cdf_ugaussian_Qinv(alpha);
    if (type == OUTCOME_CONTINUOUS) {
        const double reach =
            n > 1 ? gsl_cdf_tdist_Qinv(alpha, n - 1) * sqrt(arm->squares / (n - 1) / n) : 0;
        return (ArmSummary){mean, mean - reach, mean + reach, NAN, NAN};
    }
    const double centre = (arm->sum + z * z / 2) / (n + z * z),
                 reach = z * sqrt(n * mean * (1 - mean) + z * z / 4) / (n + z * z);
    return (ArmSummary){mean, fmax(centre - reach, 0), fmin(centre + reach, 1), NAN, NAN};
}

static double times_log(double count, double total) {
    return count > 0 ? count * log(count / total) : 0;
}

/* The deviance compares with a curve through every row; for least squares it is the residual sum.
 */
static double deviance_of(const Design *design, double log_likelihood) {
    if (design->type == OUTCOME_CONTINUOUS)
        return design->patients * exp(-2 * log_likelihood / design->patients - 1) / (2 * M_PI);
    double saturated = 0;
    for (size_t i = 0; i < design->rows; i++)
        saturated += times_log(design->sum[i], design->n[i]) +
                     times_log(design->n[i] - design->sum[i], design->n[i]);
    return fmax(2 * (saturated - log_likelihood), 0);
}

static void test_fit(ModelSummary *summary, const Fit *fit) {
    const Design *design = &fit->regression.design;
    const double deviance = summary->candidates[summary->selected].deviance,
                 arms = (double)fit->trial->arm_count;
    summary->freedom = arms - (double)fit->family.candidates[summary->selected].size;
    summary->fit_p = NAN;
    if (summary->freedom < 1)
        return;
    if (design->type == OUTCOME_BINARY) {
        summary->lack_of_fit = deviance;
        summary->fit_p = gsl_cdf_chisq_Q(deviance, summary->freedom);
    } else if (design->patients > arms && design->squares > 0) {
        summary->lack_of_fit = fmax(deviance - design->squares, 0) / summary->freedom /
                               (design->squares / (design->patients - arms));
        summary->fit_p =
            gsl_cdf_fdist_Q(summary->lack_of_fit, summary->freedom, design->patients - arms);
    }
}

static void summarise_arms(ModelSummary *summary, Arena *arena, const Fit *fit, double alpha) {
    const Trial *trial = fit->trial;
    summary->arms = ARENA_NEW(arena, ArmSummary, trial->arm_count);
    for (size_t i = 0; i < trial->arm_count; i++) {
        const Arm *arm = &trial->arms[i];
        ArmSummary *out = &summary->arms[i];
        const Response fitted = curve_response(
            &fit->curve, curve_predictor_at(&fit->curve, fit->family.scaling, arm->duration));
        const double spread = trial->type == OUTCOME_BINARY ? sqrt(fitted.value * fitted.complement)
                                                            : summary->residual_sd;
        *out = observe(arm, trial->type, alpha);
        out->fitted = fitted.value;
        out->residual = (out->observed - out->fitted) * sqrt(arm->n) / spread;
    }
    if (trial_has_control(trial))
        summary->control = observe(&trial->control, trial->type, alpha);
}

void summarise_model(ModelSummary *summary, Arena *arena, const Fit *fit, double alpha) {
    const Family *family = &fit->family;
    const Regression *regression = &fit->regression;
    *summary = (ModelSummary){.candidate_count = family->count,
                              .selected = regression->selected,
                              .shift = family->scaling.shift,
                              .firth = regression->firth};
    for (size_t i = 0; i < family->count; i++) {
        CandidateSummary *candidate = &summary->candidates[i];
        candidate->power_count = candidate_powers(&family->candidates[i], candidate->powers);
        candidate->log_likelihood = regression->log_likelihoods[i];
        candidate->deviance = deviance_of(&regression->design, candidate->log_likelihood);
    }
    for (size_t j = 0; j < 3; j++)
        summary->coefficients[j] = fit->curve.coefficients[j];
    candidate_unscale(&family->candidates[summary->selected], family->scaling,
                      summary->coefficients);
    summary->residual_sd =
        fit->trial->type == OUTCOME_CONTINUOUS
            ? sqrt(summary->candidates[summary->selected].deviance / fit->freedom)
            : NAN;
    test_fit(summary, fit);
    summarise_arms(summary, arena, fit, alpha);
}
