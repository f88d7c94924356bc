// The building as elements: storeys, walls, slabs and spaces.
#pragma once

#include <stddef.h>

#include "base/vec.h"

typedef struct {
    ww_frame frame; // the model's coordinates, in those of the scan's file
    size_t storey_count, wall_count, slab_count, space_count;
} ww_building;
