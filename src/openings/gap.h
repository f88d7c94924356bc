// A rectangle of an elevation that may be an opening, and the evidence for it.
#pragma once

#include "openings/elevation.h"

#define WW_MIN_GAP 0.35
#define WW_FRAME_WIDTH 0.14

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
    bool is_flush;            // a leaf that only its casing gives away
} ww_gap;

typedef WW_ARRAY(ww_gap) ww_gaps;

// The share of an edge that the scan or the model bears out.
static inline double ww_edge_firmness(ww_gap_edge edge) {
    return fmax(fmax(edge.reveal, edge.frame), fmin(1, edge.border + edge.end));
}

ww_gap ww_gap_measure(const ww_elevation *elevation, ww_rect rect);

// Whether it is more than a shadow.
bool ww_gap_is_plausible(const ww_gap *gap);

// The length of outline that the scan bears out, less that which it does not, and less the hidden width.
double ww_gap_merit(const ww_gap *gap);

size_t ww_count_overlaps(ww_gaps gaps, ww_rect rect);

bool ww_reaches_floor(const ww_elevation *elevation, ww_rect rect);
