// Points spread at random over the cells and faces of a complex.
#pragma once

#include "base/random.h"
#include "cells/complex.h"

// Both fill `points` with `count` points, one from each of `count` equal shares.
void ww_sample_cell(const ww_complex *complex, const ww_cell *cell, ww_random *random, ww_vec3 *points,
                    int count);
void ww_sample_face(const ww_complex *complex, const ww_face *face, ww_random *random, ww_vec3 *points,
                    int count);
