// What holds for every cell complex.
#pragma once

#include "base/random.h"
#include "cells/complex.h"

// Fails unless the cells are convex, closed and fill the box, each face lies between the two cells that list
// it, and the reaches are filled.
void check_complex(const ww_complex *complex, const ww_wall_candidates *walls);
// Fails unless each point within a candidate's reach lies in one of its cells.
void check_reaches_are_filled(const ww_complex *complex, const ww_wall_candidates *walls);

bool is_member(const ww_complex *complex, int32_t cell, int32_t wall);

double between(ww_random *random, double low, double high);
ww_vec3 point_in(ww_random *random, ww_box box);
