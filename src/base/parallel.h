// A parallel loop whose body may allocate and fail.
#pragma once

#include "base/scope.h"

// `worker` belongs to the calling thread. What the body allocates there lives as long as the loop's scope.
typedef void ww_range_fn(ww_scope *worker, void *data, size_t begin, size_t end);

// Calls `body` on [0, grain), [grain, 2 grain) ... up to `count`: the same ranges at any thread count. If
// several ranges fail, the failure of the first is passed on. Reports progress, and so can be cancelled.
void ww_parallel_for(ww_scope *scope, size_t count, size_t grain, ww_range_fn *body, void *data);
// For a small part of a stage, whose progress is not that of the stage.
void ww_parallel_for_quietly(ww_scope *scope, size_t count, size_t grain, ww_range_fn *body, void *data);
