/* The profile interval by differential evolution, sharing no code with the program's own. */
#ifndef TESTS_BRUTE_H
#define TESTS_BRUTE_H

#include "durations/base/pcg.h"
#include "durations/inference/plan.h"

typedef struct {
    const Trial *trial; /* binary, with positive durations and at most one covariate term */
    Model model;        /* fp2, fp1 or linear */
    Target target;
    double duration; /* against the longest arm, or the control */
    int population;
} Brute;

/* The 95% limits on the working scale, as far out as the search got. */
void brute_limits(const Brute *brute, Pcg *pcg, double *lower, double *upper);

#endif
