// Finishes what the dual ascent leaves open, by exact solvers on small regions (Haller, Swoboda and
// Savchynskyy, Exact MAP-Inference by Confining Combinatorial Search with LP Relaxation, 2018).
//
// Rows in a region are enforced, and all others only priced. That is a relaxation, so its optimum is the
// program's once each priced row holds, and is tight unless its price is 0. Regions grow until then.
#pragma once

#include "solve/dual.h"

typedef struct {
    double *values; // the optimum of the last relaxation solved
    double bound;   // its cost
    bool optimal;   // whether it solves the program, which only the deadline prevents
} ww_relaxation;

ww_relaxation ww_solve_regions(ww_scope *scope, const ww_program *program, const ww_columns *columns,
                               const ww_dual *dual, double deadline);
