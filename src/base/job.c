#include "durations/base/job.h"

#include <math.h>
#include <time.h>

#include "durations/base/buffer.h"
#include "durations/base/number.h"

double job_clock(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void job_begin(Job *job, const char *counting, uint64_t done, uint64_t total) {
    job->total = 0;
    job->counting = counting;
    job->done = done;
    job->done_at_start = done;
    job->started = job_clock();
    job->total = total;
}

void job_advance(Job *job, uint64_t steps) {
    atomic_fetch_add_explicit(&job->done, steps, memory_order_relaxed);
}

const char *job_progress(const Job *job, Arena *arena, int bar_width, bool unicode) {
    const double total = (double)job->total, done = fmin((double)job->done, total);
    if (total == 0)
        return "";
    const int filled = (int)(bar_width * done / total);
    Buffer line = {0};
    buffer_puts(&line, unicode ? "" : "[");
    buffer_repeat(&line, unicode ? "█" : "#", filled);
    buffer_repeat(&line, unicode ? "░" : ".", bar_width - filled);
    buffer_printf(&line, "%s %.0f%%  %s of %s %s", unicode ? "" : "]", floor(100 * done / total),
                  number_count(arena, done), number_count(arena, total), job->counting);
    const double made = done - (double)job->done_at_start, elapsed = job_clock() - job->started;
    if (made > 0 && elapsed > 0.1) {
        const double left = ceil(elapsed * (total - done) / made);
        buffer_printf(&line, left < 100 ? "  %.0f s left" : "  %.0f min left",
                      left < 100 ? left : left / 60);
    }
    return buffer_finish(&line, arena);
}
