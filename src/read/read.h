// Scans of any known format, recognised by their content.
#pragma once

#include "base/scope.h"
#include "read/sink.h"

// Sends the points of all files to `sink`, in order and on the calling thread.
void ww_read_scans(ww_scope *scope, const char *const *paths, size_t count, ww_sink sink);
// Likewise for one of them. The others count only in the progress.
void ww_read_scan(ww_scope *scope, const char *const *paths, size_t count, size_t index, ww_sink sink);

// By its content, or by its name, so that a damaged scan is refused and not passed over.
bool ww_is_meant_as_scan(ww_scope *scope, const char *path);
// Fails, with advice, if the name is that of a scanner maker's own format.
void ww_refuse_closed_format(ww_scope *scope, const char *path);
