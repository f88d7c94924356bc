// Solves a 0-1 program whose relaxation is nearly integral.
//
// The simplex method takes time with the square of such a program. Here a linear-time dual ascent (ascent.h)
// decides nearly every variable, and Clp and Cbc get only the regions that it leaves open (regions.h).
#pragma once

#include "solve/program.h"

// Writes the best solution found by `deadline` (on the clock of ww_now) to `values`. Returns how far its cost
// may lie above the optimum: 0 if it is proven optimal. The program must meet the needs of equations.h, and
// be satisfied when all but the equations' first variables are 0.
double ww_minimise(ww_scope *scope, const ww_program *program, double deadline, bool *values);
