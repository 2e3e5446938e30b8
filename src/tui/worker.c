#include "worker.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "durations/base/thread.h"

struct Worker {
    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t wake;
    Task *queue;    /* loads and exports, in order */
    Task *analysis; /* run when the queue is empty */
    bool analysing, closing;
    News *news;
    int pipe[2];
    atomic_bool stop;
    Job job;
    uint64_t threads; /* that the pool was made for */
};

News *news_new(NewsKind kind, const Task *task) {
    News *news = memory_new(1, sizeof *news);
    news->kind = kind;
    news->generation = task->generation;
    news->extra = task->extra;
    return news;
}

void news_free(News *news) {
    if (!news)
        return;
    analysis_free(news->analysis);
    dataset_free(news->dataset);
    buffer_free(&news->report);
    arena_free(&news->arena);
    free(news);
}

void worker_post(Worker *worker, News *news) {
    pthread_mutex_lock(&worker->lock);
    News **last = &worker->news;
    while (*last)
        last = &(*last)->next;
    *last = news;
    pthread_mutex_unlock(&worker->lock);
    /* A full pipe is a wake-up already. */
    if (write(worker->pipe[1], "", 1) < 0)
        return;
}

News *worker_collect(Worker *worker) {
    char wakes[64];
    while (read(worker->pipe[0], wakes, sizeof wakes) > 0) {
    }
    pthread_mutex_lock(&worker->lock);
    News *news = worker->news;
    if (news)
        worker->news = news->next;
    pthread_mutex_unlock(&worker->lock);
    return news;
}

static Task *next_task(Worker *worker) {
    pthread_mutex_lock(&worker->lock);
    worker->analysing = false;
    while (!worker->closing && !worker->queue && !worker->analysis)
        pthread_cond_wait(&worker->wake, &worker->lock);
    Task **source = worker->queue ? &worker->queue : &worker->analysis,
         *task = worker->closing ? NULL : *source;
    if (task) {
        *source = task->next;
        worker->analysing = task->kind == TASK_ANALYSE;
        worker->stop = false;
    }
    pthread_mutex_unlock(&worker->lock);
    return task;
}

static void *serve(void *context) {
    Worker *worker = context;
    for (Task *task; (task = next_task(worker)); free(task)) {
        Error error;
        if (!worker->job.pool || worker->threads != task->snapshot.settings.output.threads) {
            pool_free(worker->job.pool);
            worker->threads = task->snapshot.settings.output.threads;
            worker->job.pool = pool_new(worker->threads, &error);
        }
        if (worker->job.pool)
            task_run(worker, task, &worker->job);
        else
            worker_post(worker, task_failure(task, &error));
        job_begin(&worker->job, "", 0, 0);
    }
    pool_free(worker->job.pool);
    return NULL;
}

static void release(Worker *worker) {
    for (News *news; (news = worker_collect(worker));)
        news_free(news);
    close(worker->pipe[0]);
    close(worker->pipe[1]);
    pthread_cond_destroy(&worker->wake);
    pthread_mutex_destroy(&worker->lock);
    free(worker);
}

Worker *worker_new(Error *error) {
    Worker *worker = memory_new(1, sizeof *worker);
    if (pipe2(worker->pipe, O_NONBLOCK | O_CLOEXEC) != 0) {
        error_format(error, ERROR_REFUSED, "cannot make a pipe: %s; close other programs",
                     strerror(errno));
        free(worker);
        return NULL;
    }
    pthread_mutex_init(&worker->lock, NULL);
    pthread_cond_init(&worker->wake, NULL);
    worker->job.stop = &worker->stop;
    if (thread_start(&worker->thread, serve, worker, error))
        return worker;
    release(worker);
    return NULL;
}

void worker_submit(Worker *worker, Task *task) {
    pthread_mutex_lock(&worker->lock);
    free(worker->analysis);
    worker->analysis = NULL;
    Task **last = task->kind == TASK_ANALYSE ? &worker->analysis : &worker->queue;
    while (*last)
        last = &(*last)->next;
    *last = task;
    if (worker->analysing)
        worker->stop = true;
    pthread_cond_signal(&worker->wake);
    pthread_mutex_unlock(&worker->lock);
}

void worker_cancel(Worker *worker) {
    pthread_mutex_lock(&worker->lock);
    Task *dropped = worker->queue;
    free(worker->analysis);
    worker->queue = worker->analysis = NULL;
    worker->stop = true;
    pthread_mutex_unlock(&worker->lock);
    for (Task *next = NULL; dropped; dropped = next) {
        next = dropped->next;
        worker_post(worker, task_failure(dropped, &(Error){ERROR_CANCELLED, "interrupted"}));
        free(dropped);
    }
}

void worker_free(Worker *worker) {
    if (!worker)
        return;
    worker_cancel(worker);
    pthread_mutex_lock(&worker->lock);
    worker->closing = true;
    pthread_cond_signal(&worker->wake);
    pthread_mutex_unlock(&worker->lock);
    pthread_join(worker->thread, NULL);
    release(worker);
}

int worker_descriptor(const Worker *worker) {
    return worker->pipe[0];
}
const Job *worker_job(const Worker *worker) {
    return &worker->job;
}
