// Where every reader sends its points.
#pragma once

#include <stddef.h>

#include "base/vec.h"

// In the file's coordinates, and valid only during the call. Values need not be finite.
typedef struct {
    const ww_vec3 *points;
    const ww_vec3f *normals; // NULL if the file has none
    size_t count;
} ww_batch;

typedef struct {
    void (*add)(void *state, const ww_batch *batch);
    void *state;
} ww_sink;
