/* Linked into a second copy of the program with --wrap, so that it works under every sanitizer.
 * FAULT names what goes wrong, and FAULT_AT the call of that kind, from 1, at which it does.
 * The file FAULT_LOG gets a byte for each call of that kind. */
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names. */
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);
int __real_pthread_create(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);
ssize_t __real_write(int descriptor, const void *bytes, size_t length);
int __real_fsync(int descriptor);
double __real_gsl_cdf_ugaussian_Qinv(double tail);

static bool chosen(const char *fault) {
    const char *name = getenv("FAULT");
    return name && strcmp(name, fault) == 0;
}

static bool strikes(const char *fault) {
    static atomic_ulong calls;
    if (!chosen(fault))
        return false;
    const char *at = getenv("FAULT_AT"), *log = getenv("FAULT_LOG");
    const int descriptor = log ? open(log, O_WRONLY | O_APPEND | O_CREAT, 0666) : -1;
    if (descriptor >= 0) {
        __real_write(descriptor, ".", 1);
        close(descriptor);
    }
    return ++calls == (at ? strtoul(at, NULL, 10) : 1);
}

void *__wrap_malloc(size_t size) {
    return strikes("allocation") ? NULL : __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size) {
    return strikes("allocation") ? NULL : __real_calloc(count, size);
}

void *__wrap_realloc(void *block, size_t size) {
    return strikes("allocation") ? NULL : __real_realloc(block, size);
}

int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes,
                          void *(*body)(void *), void *context) {
    return strikes("thread") ? EAGAIN : __real_pthread_create(thread, attributes, body, context);
}

/* Each fault leaves half of the bytes in the file first. */
ssize_t __wrap_write(int descriptor, const void *bytes, size_t length) {
    struct stat status;
    if (fstat(descriptor, &status) != 0 || !S_ISREG(status.st_mode) ||
        !(strikes("disk") || strikes("hang-up") || strikes("interrupt")))
        return __real_write(descriptor, bytes, length);
    const ssize_t written = __real_write(descriptor, bytes, length / 2);
    if (chosen("disk")) {
        errno = ENOSPC;
        return -1;
    }
    raise(chosen("hang-up") ? SIGHUP : SIGINT);
    return written;
}

/* A network disk may say that it is full only now. */
int __wrap_fsync(int descriptor) {
    if (!strikes("late-disk"))
        return __real_fsync(descriptor);
    errno = ENOSPC;
    return -1;
}

/* A maths library that is one part in a thousand out. */
double __wrap_gsl_cdf_ugaussian_Qinv(double tail) {
    return __real_gsl_cdf_ugaussian_Qinv(tail) * (chosen("quantile") ? 1.001 : 1);
}
/* NOLINTEND(bugprone-reserved-identifier) */
