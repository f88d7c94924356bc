// The thinned point cloud.
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "base/vec.h"

typedef struct {
    ww_vec3f *points;  // in the local frame, near its origin
    ww_vec3f *normals; // as the file gave them, and not to be trusted; NULL if it had none
    size_t count;
    uint64_t points_read; // valid points before thinning
    ww_frame frame;       // the local frame, in the file's coordinates
} ww_cloud;
