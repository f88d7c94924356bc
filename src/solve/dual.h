// Prices for the rows of a 0-1 program of inequalities, found by coordinate ascent on the dual of its
// relaxation (Werner, Průša and Dlask, Relative Interior Rule in Block-Coordinate Descent, 2020).
//
// For any prices, the cost of a solution is the bound below, plus price times slack for each row, plus what
// each variable pays for going against its reduced cost. So a solution that pays neither is optimal.
#pragma once

#include "solve/program.h"

typedef struct {
    double *prices;        // for each row; never negative
    double *reduced_costs; // for each variable: its cost less the prices of its terms
} ww_dual;

// Stops when it stalls, or at `deadline`.
ww_dual ww_dual_ascend(ww_scope *scope, const ww_program *program, const ww_columns *columns,
                       double deadline);

// No solution costs less.
double ww_dual_bound(const ww_program *program, const ww_dual *dual);
