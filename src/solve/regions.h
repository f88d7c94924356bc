// Finishes what the ascent leaves open, by exact solvers on small regions (Haller, Swoboda and Savchynskyy,
// Exact MAP-Inference by Confining Combinatorial Search with LP Relaxation, 2018).
//
// Rows in a region are enforced, and all others only priced. That is a relaxation, so its optimum is the
// program's once each priced row holds, and is tight unless its price is 0. Regions grow until then.
#pragma once

#include "solve/dual.h"

// Both start from values that follow the signs of the reduced costs, and raise `bound` as they go. They say
// false if `deadline` came first.

// Makes `dual` and its values an optimum of the linear relaxation.
bool ww_settle_relaxation(ww_scope *scope, const ww_program *program, const ww_columns *columns,
                          double deadline, ww_dual *dual, double *bound);

// Makes the values a 0-1 solution that costs at most `tolerance` more than `bound`.
bool ww_settle_integers(ww_scope *scope, const ww_program *program, const ww_columns *columns,
                        double deadline, double tolerance, ww_dual *dual, double *bound);

bool ww_are_integral(const double *values, size_t count);
