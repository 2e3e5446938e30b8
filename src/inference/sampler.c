#include "durations/inference/sampler.h"

#include <gsl/gsl_randist.h>

Sampler sampler_new(Arena *arena, const Trial *trial) {
    Sampler sampler = {trial, ARENA_NEW(arena, double, trial->cell_count)};
    for (size_t i = 0; i < trial->cell_count; i++)
        sampler.shares[i] = trial->cells[i].count;
    return sampler;
}

void sampler_draw(const Sampler *sampler, Pcg *pcg, uint32_t *counts) {
    const gsl_rng generator = pcg_as_gsl(pcg);
    gsl_ran_multinomial(&generator, sampler->trial->cell_count, (unsigned)sampler->trial->patients,
                        sampler->shares, counts);
}
