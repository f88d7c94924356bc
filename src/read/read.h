// Scans of any known format, recognised by their content.
#pragma once

#include "base/scope.h"
#include "read/sink.h"

// Sends the points of all files to `sink`, in order and on the calling thread.
void ww_read_scans(ww_scope *scope, const char *const *paths, size_t count, ww_sink sink);
