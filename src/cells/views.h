// The room labels in view from each cell.
#pragma once

#include "cells/complex.h"
#include "cells/priors.h"

enum { WW_MAX_ROOMS_IN_VIEW = 8 };

typedef struct {
    ww_room_offer rooms[WW_MAX_ROOMS_IN_VIEW];
    int count;
} ww_view;

void ww_view_add(ww_view *view, int32_t room, float prior);

// Gives one label to rooms whose cells meet over more than a door's area, since no wall was seen between
// them. Otherwise the program would put one there.
void ww_join_open_plans(ww_scope *scope, const ww_complex *complex, const float *outside, size_t room_count,
                        ww_view *views);
