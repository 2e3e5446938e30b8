#include "durations/base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Static, so that a signal handler can reach it. One thread writes files. */
static char temporary[PATH_MAX + 64];
static atomic_bool writing;

bool file_read(const char *path, size_t limit, Buffer *content, Error *error) {
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return refuse(error, "cannot open %s: %s", path, strerror(errno));
    char chunk[16384];
    ssize_t length = 0;
    while (content->length <= limit && (length = read(descriptor, chunk, sizeof chunk)) > 0)
        buffer_add(content, chunk, (size_t)length);
    const int cause = errno;
    close(descriptor);
    if (length < 0)
        return refuse(error, "cannot read %s: %s", path, strerror(cause));
    if (content->length > limit)
        return refuse(error, "%s is over %zu kB, too large for its kind; is it the right file?",
                      path, limit / 1024);
    return true;
}

bool file_write_descriptor(int descriptor, const char *bytes, size_t length) {
    while (length) {
        const ssize_t written = write(descriptor, bytes, length);
        if (written < 0)
            return false;
        bytes += written;
        length -= (size_t)written;
    }
    return true;
}

/* Gives 0 or the errno of the first failure. */
static int write_and_close(int descriptor, const Buffer *content, bool durable) {
    const bool written = file_write_descriptor(descriptor, content->bytes, content->length) &&
                         (!durable || fsync(descriptor) == 0);
    const int cause = written ? 0 : errno;
    return close(descriptor) != 0 && !cause ? errno : cause;
}

static int replace(const char *path, const struct stat *earlier, const Buffer *content) {
    const int folder = (int)(file_base_name(path) - path);
    int descriptor = -1;
    for (int attempt = 0; descriptor < 0; attempt++) {
        snprintf(temporary, sizeof temporary, "%.*s.durations-%ld-%d", folder, path, (long)getpid(),
                 attempt);
        /* Set first, since a signal may come as soon as the file exists. */
        writing = true;
        descriptor = open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        writing = descriptor >= 0;
        if (descriptor < 0 && (errno != EEXIST || attempt == 100))
            return errno;
    }
    if (earlier)
        fchmod(descriptor, earlier->st_mode & 0777);
    int cause = write_and_close(descriptor, content, true);
    if (!cause && rename(temporary, path) != 0)
        cause = errno;
    if (cause)
        unlink(temporary);
    writing = false;
    return cause;
}

bool file_write(const char *path, const Buffer *content, Error *error) {
    struct stat earlier;
    char resolved[PATH_MAX];
    int cause = 0;
    if (stat(path, &earlier) != 0) {
        cause = replace(path, NULL, content);
    } else if (S_ISREG(earlier.st_mode)) {
        cause = access(path, W_OK) == 0 && realpath(path, resolved)
                    ? replace(resolved, &earlier, content)
                    : errno;
    } else {
        const int descriptor = open(path, O_WRONLY | O_CLOEXEC | O_NONBLOCK);
        cause = descriptor < 0 || fcntl(descriptor, F_SETFL, 0) != 0
                    ? errno
                    : write_and_close(descriptor, content, false);
    }
    if (cause == ENOENT)
        return refuse(error, "cannot write %s: its folder does not exist; create it first", path);
    if (cause)
        return refuse(error, "cannot write %s: %s; choose another place", path, strerror(cause));
    return true;
}

static bool identify(const char *path, struct stat *status) {
    return (strcmp(path, "-") == 0 ? fstat(STDIN_FILENO, status) : stat(path, status)) == 0 &&
           S_ISREG(status->st_mode);
}

bool file_is_same(const char *a, const char *b) {
    struct stat first, second;
    return identify(a, &first) && identify(b, &second) && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

bool file_abandon_write(void) {
    return writing && unlink(temporary) == 0;
}

const char *file_base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *file_extension(const char *path) {
    const char *dot = strrchr(file_base_name(path), '.');
    return dot ? dot + 1 : "";
}
