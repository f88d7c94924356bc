#include "read/source.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/system.h"

static void close_source(void *resource) {
    close(((ww_source *)resource)->descriptor);
}

ww_source *ww_source_open(ww_scope *scope, const char *path) {
    ww_source *source = WW_NEW(scope, ww_source, 1);
    source->scope = scope;
    source->path = path;
    source->progress_share = 1;
    source->next = source->end = source->buffer = WW_NEW(scope, char, WW_SOURCE_CAPACITY + 1);
    source->descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (source->descriptor < 0) {
        ww_fail_on_file(scope, WW_ERROR_INPUT, "read", path, errno);
    }
    ww_defer(scope, close_source, source);
    struct stat status;
    if (fstat(source->descriptor, &status) == 0 && S_ISREG(status.st_mode)) {
        source->size = (uint64_t)status.st_size;
    }
    return source;
}

static size_t buffered(const ww_source *source) {
    return (size_t)(source->end - source->next);
}

static void fetch(ww_source *source) {
    double done = source->fetched < source->size ? (double)source->fetched / (double)source->size
                                                 : (double)(source->size > 0);
    ww_progress(source->scope, source->progress_start + source->progress_share * done);
    size_t kept = buffered(source);
    source->next = memmove(source->buffer, source->next, kept);
    source->end = source->next + kept;
    ssize_t added = read(source->descriptor, source->end, WW_SOURCE_CAPACITY - kept);
    if (added >= 0) {
        source->end += added;
        source->fetched += (uint64_t)added;
        source->exhausted = added == 0;
    } else if (errno != EINTR) {
        ww_fail_on_file(source->scope, WW_ERROR_INPUT, "read", source->path, errno);
    }
}

size_t ww_source_peek(ww_source *source, size_t wanted) {
    while (buffered(source) < wanted && !source->exhausted) {
        fetch(source);
    }
    return buffered(source);
}

bool ww_source_ended(ww_source *source) {
    return ww_source_peek(source, 1) == 0;
}

bool ww_source_skip(ww_source *source, uint64_t size) {
    while (size > buffered(source)) {
        size -= buffered(source);
        source->next = source->end;
        if (ww_source_ended(source)) {
            return false;
        }
    }
    source->next += size;
    return true;
}

char *ww_source_line(ww_source *source) {
    char *stop = memchr(source->next, '\n', buffered(source));
    while (!stop && !source->exhausted) {
        if (buffered(source) == WW_SOURCE_CAPACITY) {
            ww_source_fail(source, "is damaged: line %" PRIu64 " is longer than %d bytes", source->lines + 1,
                           WW_SOURCE_CAPACITY - 1);
        }
        fetch(source);
        stop = memchr(source->next, '\n', buffered(source));
    }
    if (buffered(source) == 0) {
        return NULL;
    }
    char *line = source->next;
    *(stop ? stop : source->end) = '\0';
    source->next = stop ? stop + 1 : source->end;
    source->lines++;
    return line;
}

void ww_source_fail(const ww_source *source, const char *format, ...) {
    char cause[512];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    ww_fail(source->scope, WW_ERROR_INPUT, "'%s' %s", source->path, cause);
}

void ww_source_read_at(ww_scope *scope, const ww_source *source, uint64_t offset, void *bytes, size_t size,
                       const char *what) {
    if (!source->size) {
        ww_fail(scope, WW_ERROR_INPUT, "'%s' is in a format that cannot be read from a pipe", source->path);
    }
    for (size_t done = 0; done < size;) {
        bool fits = offset <= source->size && size <= source->size - offset;
        ssize_t got =
            fits ? pread(source->descriptor, (char *)bytes + done, size - done, (off_t)(offset + done)) : 0;
        if (got == 0) {
            ww_fail(scope, WW_ERROR_INPUT, "'%s' is cut off or damaged: %s at byte %llu runs past its end",
                    source->path, what, (unsigned long long)offset);
        }
        if (got < 0 && errno != EINTR) {
            ww_fail_on_file(scope, WW_ERROR_INPUT, "read", source->path, errno);
        }
        done += got > 0 ? (size_t)got : 0;
    }
}
