// A file or pipe, read once from start to end through a buffer.
#pragma once

#include "base/scope.h"

// The longest line, and the most that can be looked at in one piece.
enum { WW_SOURCE_CAPACITY = 1 << 18 };

// Stands in a line for a zero byte, which would end it early.
enum { WW_SOURCE_ZERO = 0x7f };

typedef struct {
    ww_scope *scope;
    const char *path;
    char *next, *end; // the buffered bytes. A reader advances `next` past those that it has used
    uint64_t lines;   // given by ww_source_line so far
    uint64_t size;    // 0 if unknown
    uint64_t fetched;
    double progress_start, progress_share; // the part of the stage that this file is
    char *buffer;
    int descriptor;
    bool exhausted;
    bool is_line_open; // the file ended in the last line given, with no line break
    struct {
        int size, filled; // in bytes. The size is 0 unless the file is UTF-16 or UTF-32
        bool is_big_endian;
        uint32_t value;
    } unit;
} ww_source;

// The file stays open until `scope` ends.
ww_source *ww_source_open(ww_scope *scope, const char *path);

// Returns how many bytes are at `next`: fewer than `wanted` only at the end of the file.
size_t ww_source_peek(ww_source *source, size_t wanted);
// False if the file ends first.
bool ww_source_skip(ww_source *source, uint64_t size);
// The next line, without its LF, CRLF or CR and any byte-order mark. Valid until the next call; NULL at the
// end.
char *ww_source_line(ww_source *source);
// Whether every byte has been used.
bool ww_source_ended(ww_source *source);

// Fails unless only padding is left after the `count` `things` that the header declares.
void ww_source_check_end(ww_source *source, uint64_t count, const char *things);

// A copy of the next whole lines, as many as the buffer holds. Its lines stay valid.
// If the file starts as UTF-16 or UTF-32, both sources give ASCII from now on, with '?' for other characters.
ww_source *ww_source_preview(ww_source *source);

// Reads from anywhere in the file, from any thread, and leaves the buffer alone. Fails through `scope` if the
// file ends first, naming `what` was to be read, or if it is a pipe.
void ww_source_read_at(ww_scope *scope, const ww_source *source, uint64_t offset, void *bytes, size_t size,
                       const char *what);

// Fails with WW_ERROR_INPUT and "'PATH' " followed by the formatted text.
_Noreturn void ww_source_fail(const ww_source *source, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
