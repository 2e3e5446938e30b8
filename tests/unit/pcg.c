#include "durations/base/pcg.h"

#include <math.h>

#include "unit.h"

/* The output of the reference library's pcg64 demonstration: seed 42, stream 54. */
TEST(known_answers) {
    Pcg pcg = pcg_new(42, 54);
    ck_assert_uint_eq(pcg_next(&pcg), 0x86b1da1d72062b68U);
    ck_assert_uint_eq(pcg_next(&pcg), 0x1304aa46c9853d39U);
    ck_assert_uint_eq(pcg_next(&pcg), 0xa3670e9e0dd50358U);
}

TEST(gsl_draws_from_the_callers_state) {
    Pcg pcg = pcg_new(42, 54);
    const gsl_rng generator = pcg_as_gsl(&pcg);
    ck_assert_uint_eq(gsl_rng_get(&generator), 0x86b1da1dU);
    ck_assert_double_eq_tol(gsl_rng_uniform(&generator), 0x0.1304aa46c9853dp0, 1e-15);
    ck_assert_uint_eq(pcg_next(&pcg), 0xa3670e9e0dd50358U);
}

static double first_draw(uint64_t seed, uint64_t index) {
    Pcg pcg = pcg_stream(seed, index);
    return pcg_uniform(&pcg) - 0.5;
}

TEST(neighbouring_streams_and_seeds_are_uncorrelated) {
    enum { DRAWS = 40000 };
    double sum = 0, by_stream = 0, by_seed = 0;
    for (uint64_t i = 0; i < DRAWS; i++) {
        sum += first_draw(1, i);
        by_stream += first_draw(1, i) * first_draw(1, i + 1);
        by_seed += first_draw(1, i) * first_draw(2, i);
    }
    /* Four standard errors: a uniform draw has variance 1/12. */
    ck_assert_double_eq_tol(sum, 0, 4 * sqrt(DRAWS / 12.0));
    ck_assert_double_eq_tol(by_stream, 0, 4 * sqrt(DRAWS) / 12);
    ck_assert_double_eq_tol(by_seed, 0, 4 * sqrt(DRAWS) / 12);
}

TEST(bounded_draws_are_even) {
    Pcg pcg = pcg_stream(3, 0);
    double counts[7] = {0};
    for (int i = 0; i < 70000; i++)
        counts[pcg_below(&pcg, 7)]++;
    for (int i = 0; i < 7; i++)
        ck_assert_double_eq_tol(counts[i], 10000, 400);
}
