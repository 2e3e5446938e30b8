/* Starting threads. */
#ifndef DURATIONS_BASE_THREAD_H
#define DURATIONS_BASE_THREAD_H

#include <pthread.h>

#include "durations/base/error.h"

/* The new thread takes no asynchronous signal, so handlers run only on the main thread. */
bool thread_start(pthread_t *thread, void *(*body)(void *), void *context, Error *error);

#endif
