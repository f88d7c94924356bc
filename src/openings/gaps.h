// The rectangles of an elevation that rays passed through, or that a leaf fills.
#pragma once

#include "openings/elevation.h"

// Shares of an edge's length.
typedef struct {
    double reveal; // with points inside the wall
    double frame;  // or just before it
    double border; // with a scanned face just beyond it
    double end;    // where the wall or the room ends
} ww_gap_edge;

typedef struct {
    ww_rect rect;
    ww_rect limits;           // of the unscanned wall round it
    ww_gap_edge edges[2][2];  // by axis, the low one first
    double recessed, covered; // shares of its middle with points inside the wall, and just before it
    double hidden;            // and with furniture before it
    double streaked;          // and with bits of a face, as bars or grazing rays leave them
    bool is_between;          // two rooms
    bool is_glazed;           // beside a door
} ww_gap;

typedef WW_ARRAY(ww_gap) ww_gaps;

// The share of an edge that the scan or the model bears out.
static inline double ww_edge_firmness(ww_gap_edge edge) {
    return fmax(fmax(edge.reveal, edge.frame), fmin(1, edge.border + edge.end));
}

// No two overlap.
ww_gaps ww_find_gaps(ww_scope *scope, const ww_elevation *elevation);
