#include "durations/inference/sampler.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

#include "trials.h"
#include "unit.h"

enum { DRAWS = 40000, BINS = 12, CELLS = 2 * SEVEN_ARMS };

/* Pearson's test of counts against a binomial, in bins about half a standard deviation wide. */
typedef struct {
    unsigned patients;
    double share, edges[BINS], seen[BINS];
} Tally;

static Tally tally_new(double patients, double count) {
    Tally tally = {.patients = (unsigned)patients, .share = count / patients};
    const double width = ceil(sqrt(count * (1 - tally.share)) / 2);
    for (int i = 0; i < BINS; i++)
        tally.edges[i] =
            i == BINS - 1 ? patients : fmin(fmax(count - 5 * width, 0) + i * width, patients);
    return tally;
}

static void tally_add(Tally *tally, double count) {
    int bin = 0;
    while (count > tally->edges[bin])
        bin++;
    tally->seen[bin]++;
}

static double tally_p(const Tally *tally) {
    double statistic = 0, below = 0, freedom = -1;
    for (int i = 0; i < BINS; i++) {
        const double upto =
            gsl_cdf_binomial_P((unsigned)tally->edges[i], tally->share, tally->patients);
        const double expected = DRAWS * (upto - below);
        if (expected > 5) {
            statistic += pow(tally->seen[i] - expected, 2) / expected;
            freedom++;
        }
        below = upto;
    }
    return gsl_cdf_chisq_Q(statistic, freedom);
}

/* The sizes take each of the sampler's three ways. A pair's sum tests the cells' dependence. */
TEST_ROWS(cells_and_pairs_of_them_are_binomial, 4) {
    const double size = (double[]){5, 70, 9000, 40000}[row];
    const Trial *trial = seven_arm_trial(
        size, (double[]){1, 2, 0.6 * size, 0.8 * size, 0.8 * size, size - 2, size - 1});
    ck_assert_uint_eq(trial->cell_count, CELLS);
    const Sampler sampler = sampler_new(scratch, trial);
    Tally cells[CELLS], pairs[CELLS];
    for (size_t i = 0; i < CELLS; i++) {
        cells[i] = tally_new(trial->patients, trial->cells[i].count);
        pairs[i] =
            tally_new(trial->patients, trial->cells[i].count + trial->cells[(i + 5) % CELLS].count);
    }
    bool complete = true;
    for (uint64_t draw = 0; draw < DRAWS; draw++) {
        Pcg pcg = pcg_stream(3, draw);
        uint32_t counts[CELLS], total = 0;
        sampler_draw(&sampler, &pcg, counts);
        for (size_t i = 0; i < CELLS; i++) {
            total += counts[i];
            tally_add(&cells[i], counts[i]);
            tally_add(&pairs[i], counts[i] + counts[(i + 5) % CELLS]);
        }
        complete &= total == trial->patients;
    }
    ck_assert(complete);
    for (size_t i = 0; i < CELLS; i++) {
        ck_assert_double_gt(tally_p(&cells[i]), 1e-4);
        ck_assert_double_gt(tally_p(&pairs[i]), 1e-4);
    }
}
