// The rectangles of an elevation that rays passed through, or that a leaf fills.
#pragma once

#include "openings/elevation.h"

// Shares of an edge's length.
typedef struct {
    double reveal; // with points inside the wall
    double border; // with a scanned face just beyond it
    double end;    // where the wall or the room ends
} ww_gap_edge;

typedef struct {
    ww_rect rect;
    ww_gap_edge edges[2][2]; // by axis, the low one first
    double filled;           // the share of its middle with points in or on the wall
    double hidden;           // and with something before it
    bool is_between;         // two rooms
} ww_gap;

typedef WW_ARRAY(ww_gap) ww_gaps;

// No two overlap.
ww_gaps ww_find_gaps(ww_scope *scope, const ww_elevation *elevation);
