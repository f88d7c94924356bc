// Scratch files, and failures that a test expects.
#pragma once

#include "support/harness.h"

// A new folder, removed with its contents when `scope` ends.
const char *scratch_folder(ww_scope *scope);
// Returns the path.
const char *put_file(ww_scope *scope, const char *folder, const char *name, const void *bytes, size_t size);
// The first 4 KB at most.
const char *file_text(ww_scope *scope, const char *path);
size_t entries_in(const char *folder);

// Asserts that `body` fails with `status` and a message that holds `phrase`.
void assert_fails(ww_scope *scope, ww_scope_fn *body, const void *data, ww_status status, const char *phrase);
