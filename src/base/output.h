// Output files that are replaced only by complete ones.
#pragma once

#include "base/scope.h"

typedef struct ww_output ww_output;

// Starts a temporary file beside `path`. It is removed if `scope` ends before ww_output_finish. A symbolic
// link is followed, and a pipe or device is written directly.
ww_output *ww_output_begin(ww_scope *scope, const char *path);
// Hands the bytes to `take` in place of a file, and needs no ww_output_finish.
ww_output *ww_output_to_caller(ww_scope *scope, ww_bytes_fn *take, void *user);
void ww_output_add(ww_output *output, const void *bytes, size_t size);
// Syncs the file, gives it its name and releases `output`.
void ww_output_finish(ww_output *output);

// The three steps in one.
void ww_output_write(ww_scope *scope, const char *path, const void *bytes, size_t size);

// Fails as writing to `path` would, and leaves nothing behind.
void ww_output_check(ww_scope *scope, const char *path);

// Makes a folder and its parents where they are missing, and fails unless files can be written in it.
void ww_output_make_folder(ww_scope *scope, const char *path);
