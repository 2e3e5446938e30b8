#include "durations/model/kernel.h"

void kernel_init(Kernel *kernel, Arena *arena, const Fit *fit) {
    const size_t size = (fit->trial->arm_count + 1) * BATCH_LANES;
    kernel->n = ARENA_NEW(arena, double, size);
    kernel->events = ARENA_NEW(arena, double, size);
    regression_init(&kernel->regression, arena, fit->trial, &fit->family,
                    fit->regression.force_firth);
}

static Replicate fit_lane(Kernel *kernel, size_t lane) {
    Regression *regression = &kernel->regression;
    regression_load_arms(regression, kernel->n + lane, kernel->events + lane, BATCH_LANES);
    if (!regression_select(regression))
        return (Replicate){.failed = true};
    Replicate replicate = {.candidate = (uint8_t)regression->selected, .firth = regression->firth};
    candidate_coefficients(&regression->family->candidates[regression->selected],
                           regression_theta(regression, regression->selected),
                           replicate.coefficients);
    return replicate;
}

void kernel_fit(Kernel *kernel, size_t lanes, Replicate *replicates) {
    for (size_t lane = 0; lane < lanes; lane++)
        replicates[lane] = fit_lane(kernel, lane);
}
