#include "durations/settings/guide.h"

const char *const target_guides[TARGET_COUNT] = {
    [TARGET_RISK_DIFFERENCE] = "A duration is good enough if it loses no more than the margin "
                               "against the reference. This is the usual non-inferiority question.",
    [TARGET_FIXED_RATE] =
        "A duration is good enough if its own rate reaches the margin, such as 85% cured. It "
        "ignores the reference, so it relies on knowing what rate to expect.",
    [TARGET_RISK_RATIO] =
        "A duration is good enough if it keeps a share of the reference's rate, such as 0.9. For a "
        "bad event the margin is the largest multiple tolerated.",
    [TARGET_FRONTIER] =
        "The tolerated loss varies with the duration, so a bigger saving may cost more. Without "
        "knots it falls from the margin to 0.4 of it at the reference.",
    [TARGET_GRADIENT] = "A duration is good enough once each further unit gains no more than the "
                        "margin. Slopes are hard to estimate, so expect wide intervals.",
    [TARGET_ODDS_RATIO] = "A duration is good enough if its odds keep a share of the reference's "
                          "odds. Near 100% it is far stricter than a risk difference.",
    [TARGET_ARCSINE] = "The loss is measured on the arcsine scale, where every rate is equally "
                       "precise. It tolerates fewer points near 0% and 100% than near 50%."};

const char *const method_guides[METHOD_COUNT] = {
    [METHOD_POINT] = "Reads the answer off the fitted curve. It ignores sampling error, so it is "
                     "for exploring only.",
    [METHOD_BANDS] = "Asks where the curve's confidence band clears the frontier. It treats the "
                     "reference's rate as known, which it is not.",
    [METHOD_DELTA] = "Puts an approximate interval on each level's contrast. It is instant, but "
                     "ignores that the curve's shape was chosen from the data.",
    [METHOD_BOOTSTRAP_CI] =
        "Resamples the patients, choosing the curve again each time, for an interval on each "
        "level's contrast. It recommends the first level whose whole interval is acceptable.",
    [METHOD_BOOTSTRAP_DURATION] =
        "Resamples the patients for an interval on the optimum itself, and rounds its cautious end "
        "to a level. It is the source paper's choice, and the default.",
    [METHOD_PROFILE] =
        "Takes the worst contrast among all the family's curves that fit the data nearly as well "
        "as the best. It needs no resampling, and mostly errs less than the default."};

const char *const model_guides[MODEL_COUNT] = {
    [MODEL_FP2] = "The best of 36 curves with two powers of duration. Needs 4 arms.",
    [MODEL_MFP] = "A straight line, unless tests call for one power or two. Needs 4 arms.",
    [MODEL_FP1] = "The best of 8 curves with one power, which never turn back. Needs 3 arms.",
    [MODEL_MFP1] = "A straight line, unless a test calls for one power. Needs 3 arms.",
    [MODEL_LINEAR] = "A straight line on the logit scale. Needs 2 arms.",
    [MODEL_FP2_WIDE] =
        "The best of 55 two-power curves, which can bend harder than fp2's. Needs 4 arms."};

const char *method_evidence(Method method, Model model) {
    static const char *const findings[METHOD_COUNT] = {
        [METHOD_POINT] =
            "The paper tried it only for the gradient, where it erred in up to 57% of trials.",
        [METHOD_BANDS] = "The paper advises against it: too short a course in up to 14% of trials, "
                         "where 2.5% is promised.",
        [METHOD_DELTA] =
            "The paper found too short a course in up to 17% of trials, where 2.5% is promised.",
        [METHOD_BOOTSTRAP_CI] =
            "The paper found that it kept its 2.5% error rate in 12 of 16 scenarios.",
        [METHOD_BOOTSTRAP_DURATION] =
            "The paper recommends it. It kept its 2.5% error rate in 12 of 16 scenarios.",
        [METHOD_PROFILE] = "Not in the paper, and not peer reviewed. In its 16 scenarios it errs "
                           "in about 3% of trials at most; on harder curves, more."};
    if (model == MODEL_MFP && method == METHOD_BOOTSTRAP_DURATION)
        return "With mfp, the paper found too short a course in up to 42% of trials, where 2.5% is "
               "promised.";
    return findings[method];
}
