#include "durations/base/pool.h"

#include <stdatomic.h>

#include "unit.h"

enum { TASKS = 500 };

typedef struct {
    size_t workers;
    int runs[TASKS];
    atomic_bool busy[MAX_THREADS], clash;
} Tally;

static void count_run(void *context, size_t index, size_t worker) {
    Tally *tally = context;
    if (worker >= tally->workers || atomic_exchange(&tally->busy[worker], true))
        tally->clash = true;
    tally->runs[index]++;
    tally->busy[worker] = false;
}

static const size_t sizes[] = {1, 2, 9};

TEST_ROWS(every_task_runs_once_in_each_round, COUNT_OF(sizes)) {
    Pool *pool = pool_new(sizes[row], failure);
    assert_succeeds(pool);
    ck_assert_uint_eq(pool_size(pool), sizes[row]);
    Tally tally = {.workers = sizes[row]};
    for (size_t count = 0; count <= TASKS; count++)
        pool_run(pool, count, count_run, &tally);
    pool_free(pool);
    ck_assert(!tally.clash);
    for (int i = 0; i < TASKS; i++)
        ck_assert_int_eq(tally.runs[i], TASKS - i);
}

TEST(no_pool_is_the_caller_alone) {
    Tally tally = {.workers = 1};
    pool_run(NULL, 3, count_run, &tally);
    ck_assert_uint_eq(pool_size(NULL), 1);
    ck_assert(!tally.clash && tally.runs[0] == 1 && tally.runs[2] == 1 && tally.runs[3] == 0);
}
