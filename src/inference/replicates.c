#include "durations/inference/replicates.h"

#include <stdlib.h>
#include <string.h>

#include "durations/inference/sampler.h"

/* One thread's scratch. */
typedef struct {
    Arena arena;
    Kernel kernel;
    uint32_t *counts;
} Bench;

typedef struct {
    Replicates *replicates;
    Sampler sampler;
    bool jackknife;
    size_t first, last, per_task;
    Bench *benches;
    Job *job;
    atomic_size_t unfinished; /* the first replicate that a stop left unmade */
    atomic_bool failed;
} Run;

/* Adds up the bench's cell counts in one lane, and says whether a curve can be fitted to them. */
static bool fill_lane(const Fit *fit, Bench *bench, size_t lane) {
    const Trial *trial = fit->trial;
    double *n = bench->kernel.n + lane, *events = bench->kernel.events + lane;
    for (size_t arm = 0; arm <= trial->arm_count; arm++)
        n[arm * BATCH_LANES] = events[arm * BATCH_LANES] = 0;
    for (size_t i = 0; i < trial->cell_count; i++) {
        const Cell *cell = &trial->cells[i];
        const size_t arm = cell->stratum < trial->stratum_count ? trial->strata[cell->stratum].arm
                                                                : trial->arm_count;
        n[arm * BATCH_LANES] += bench->counts[i];
        events[arm * BATCH_LANES] += bench->counts[i] * cell->outcome;
    }
    size_t present = 0;
    for (size_t arm = 0; arm < trial->arm_count; arm++)
        present += n[arm * BATCH_LANES] > 0;
    return present >= fit->family.largest &&
           (!trial_has_control(trial) || n[trial->arm_count * BATCH_LANES] > 0);
}

/* Gives the draws that had to be made again; for the jackknife, 1 if the sample is unusable. */
static uint32_t take_sample(const Run *run, Bench *bench, size_t index, size_t lane) {
    const Fit *fit = run->replicates->fit;
    if (run->jackknife) {
        for (size_t i = 0; i < fit->trial->cell_count; i++)
            bench->counts[i] = fit->trial->cells[i].count - (i == index);
        if (fill_lane(fit, bench, lane))
            return 0;
        bench->counts[index]++;
        fill_lane(fit, bench, lane);
        return 1;
    }
    Pcg pcg = pcg_stream(run->replicates->seed, index);
    for (uint32_t redraws = 0;; redraws++) {
        sampler_draw(&run->sampler, &pcg, bench->counts);
        if (fill_lane(fit, bench, lane))
            return redraws;
    }
}

static void make_batch(Run *run, Bench *bench, size_t first, size_t lanes) {
    Replicates *replicates = run->replicates;
    uint32_t redraws[BATCH_LANES];
    for (size_t lane = 0; lane < lanes; lane++)
        redraws[lane] = take_sample(run, bench, first + lane, lane);
    kernel_fit(&bench->kernel, lanes, replicates->items + first);
    for (size_t lane = 0; lane < lanes; lane++) {
        Replicate *item = &replicates->items[first + lane];
        if (item->failed)
            run->failed = true;
        item->redraws = redraws[lane];
        item->failed = run->jackknife && redraws[lane];
        const size_t control = replicates->fit->trial->arm_count * BATCH_LANES + lane;
        if (replicates->controls)
            replicates->controls[first + lane] =
                bench->kernel.events[control] / bench->kernel.n[control];
    }
}

static void run_task(void *context, size_t task, size_t worker) {
    Run *run = context;
    Bench *bench = &run->benches[worker];
    const Fit *fit = run->replicates->fit;
    if (!bench->counts) {
        bench->counts = ARENA_NEW(&bench->arena, uint32_t, fit->trial->cell_count);
        kernel_init(&bench->kernel, &bench->arena, fit);
    }
    const size_t first = run->first + task * run->per_task,
                 last = first + run->per_task < run->last ? first + run->per_task : run->last;
    for (size_t at = first; at < last; at += BATCH_LANES) {
        if (job_stopped(run->job)) {
            for (size_t known = run->unfinished;
                 at < known && !atomic_compare_exchange_weak(&run->unfinished, &known, at);) {
            }
            return;
        }
        make_batch(run, bench, at, last - at < BATCH_LANES ? last - at : BATCH_LANES);
    }
    job_advance(run->job, last - first);
}

static bool reserve(Replicates *replicates, size_t count) {
    Replicate *items = realloc(replicates->items, count * sizeof *items);
    if (!items)
        return false;
    replicates->items = items;
    if (!trial_has_control(replicates->fit->trial))
        return true;
    double *controls = realloc(replicates->controls, count * sizeof *controls);
    if (controls)
        replicates->controls = controls;
    return controls != NULL;
}

static bool make(Replicates *replicates, size_t count, bool jackknife, Job *job, Error *error) {
    if (count <= replicates->count)
        return true;
    if (!reserve(replicates, count))
        return refuse(error, "not enough memory for %zu replicates; lower --replicates", count);
    Arena arena = {0};
    const size_t workers = pool_size(job->pool);
    Run run = {.replicates = replicates,
               .sampler = sampler_new(&arena, replicates->fit->trial),
               .jackknife = jackknife,
               .first = replicates->count,
               .last = count,
               .per_task = (size_t)8 * BATCH_LANES,
               .benches = ARENA_NEW(&arena, Bench, workers),
               .job = job,
               .unfinished = count};
    job_begin(job, jackknife ? "jackknife fits" : "replicates", replicates->count, count);
    pool_run(job->pool, (count - run.first + run.per_task - 1) / run.per_task, run_task, &run);
    for (size_t i = 0; i < workers; i++)
        arena_free(&run.benches[i].arena);
    arena_free(&arena);
    if (run.failed)
        return refuse(error, "the fit does not converge in some bootstrap replicates; try --firth, "
                             "or a simpler --model");
    replicates->count = run.unfinished;
    return replicates->count == count || cancelled(error);
}

bool replicates_extend(Replicates *replicates, size_t count, Job *job, Error *error) {
    return make(replicates, count, false, job, error);
}

bool replicates_jackknife(Replicates *replicates, Job *job, Error *error) {
    return make(replicates, replicates->fit->trial->cell_count, true, job, error);
}

void replicates_free(Replicates *replicates) {
    free(replicates->items);
    free(replicates->controls);
    *replicates = (Replicates){.fit = replicates->fit};
}
