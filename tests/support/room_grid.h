// The solver's input for a block of box-shaped rooms, with false wall candidates and noisy priors.
#pragma once

#include "cells/complex.h"
#include "cells/priors.h"

typedef struct {
    int rooms[3]; // along x, y and z
    int clutter;  // false candidates in each room
    double noise; // how far a prior may stray from the truth, 0 to 1
    uint64_t seed;
} room_grid_plan;

typedef struct {
    ww_complex complex;
    ww_priors priors;
    int32_t *true_room; // for each cell
} room_grid;

room_grid room_grid_build(ww_scope *scope, room_grid_plan plan);
