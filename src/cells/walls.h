// Wall and slab candidates. As in the paper, both are called walls from here to the solver.
#pragma once

#include "base/array.h"
#include "base/vec.h"

typedef enum {
    WW_WALL_UPRIGHT, // both faces exactly vertical
    WW_WALL_LEVEL,   // both faces exactly horizontal: a slab
    WW_WALL_SLOPED,  // a roof, a strip of a vault, or a leaning wall
} ww_wall_kind;

typedef struct {
    ww_wall_kind kind;
    // The normals point out of the wall, which is where both distances are negative. The faces are nearly
    // parallel, and may meet far beyond the reach.
    ww_plane faces[2];
    int32_t surfaces[2]; // the scanned surface on each face, or WW_NONE for a virtual face
    // How far the candidate cuts cells at least: a rectangle in x and y of ww_plane_frame(faces[0]), taken
    // through the wall's thickness. Its bounds may be infinite.
    ww_vec2 reach_low, reach_high;
    bool is_open;   // a floor, on the first face, that the scanner saw through: it ends rooms, but is no slab
    bool is_coping; // the top of a low wall: rooms pass over it, but it is no slab
} ww_wall_candidate;

typedef struct {
    ww_wall_candidate *items; // in the order in which they cut, large ones first
    size_t count;
    ww_box box; // holds every room with its walls
} ww_wall_candidates;
