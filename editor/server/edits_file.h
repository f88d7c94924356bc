// The edits file on disk.
#pragma once

#include <jansson.h>

#include "wallwright.h"

// `*edits` is the caller's, and NULL if there is no such file or after a failure.
ww_status read_edits(const char *path, json_t **edits, ww_error *error);
// Replaces the file atomically and durably, but only if it is missing or still holds `expected` (which may
// be NULL): whatever else it holds is someone's work.
ww_status save_edits(const char *path, const json_t *edits, const json_t *expected, ww_error *error);
// The text of the file, the caller's to free(), or NULL if memory is short.
char *print_edits(const json_t *edits);
