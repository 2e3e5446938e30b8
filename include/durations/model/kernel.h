/* The hot loop: selects and fits a curve for each of a batch of count vectors over one set of arms.
 */
#ifndef DURATIONS_MODEL_KERNEL_H
#define DURATIONS_MODEL_KERNEL_H

#include "durations/model/fit.h"

enum { BATCH_LANES = 16 };

/* All that is kept of a bootstrap replicate. */
typedef struct {
    double coefficients[3];
    uint8_t candidate;
    bool firth, failed;
    uint32_t redraws;
} Replicate;

/* Owned by the caller, one to a thread. The caller fills `n` and `events`. */
typedef struct {
    double *n, *events; /* arm a of lane l is at a * BATCH_LANES + l */
    Regression regression;
} Kernel;

/* For a binary, unadjusted fit, which must outlive the kernel. */
void kernel_init(Kernel *kernel, Arena *arena, const Fit *fit);
/* Fits the first `lanes` lanes, each of which has enough arms. Allocates nothing. */
void kernel_fit(Kernel *kernel, size_t lanes, Replicate *replicates);

#endif
