/* Draws a trial's patients again, with replacement: one multinomial draw over its cells. */
#ifndef DURATIONS_INFERENCE_SAMPLER_H
#define DURATIONS_INFERENCE_SAMPLER_H

#include "durations/base/pcg.h"
#include "durations/trial/trial.h"

/* One column of a table for Walker's alias method. */
typedef struct {
    uint64_t threshold;
    uint32_t values[2]; /* below the threshold, and from it on */
} AliasColumn;

typedef struct {
    AliasColumn *columns;
    size_t count;
} AliasTable;

/* Which parts it has depends on the trial alone, so a seed's draws do too. */
typedef struct {
    const Trial *trial; /* borrowed */
    AliasTable *bulk;   /* each cell's Poisson distribution */
    uint32_t *owners;   /* each patient's cell */
    double *shares;     /* for a trial too large to list its patients */
} Sampler;

Sampler sampler_new(Arena *arena, const Trial *trial);
/* A count for each cell. Any number of threads may share the sampler. */
void sampler_draw(const Sampler *sampler, Pcg *pcg, uint32_t *counts);

#endif
