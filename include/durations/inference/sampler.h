/* Draws a trial's patients again, with replacement: one multinomial draw over its cells. */
#ifndef DURATIONS_INFERENCE_SAMPLER_H
#define DURATIONS_INFERENCE_SAMPLER_H

#include "durations/base/pcg.h"
#include "durations/trial/trial.h"

typedef struct {
    const Trial *trial; /* borrowed */
    double *shares;
} Sampler;

Sampler sampler_new(Arena *arena, const Trial *trial);
/* A count for each cell. Any number of threads may share the sampler. */
void sampler_draw(const Sampler *sampler, Pcg *pcg, uint32_t *counts);

#endif
