// Solves a 0-1 program whose relaxation is nearly integral.
#pragma once

#include "solve/program.h"

// Replaces `values`, which satisfy every row, by the best found by `deadline` (on the clock of ww_now).
// Returns how far their cost may lie above the optimum: 0 if they are proven optimal.
double ww_minimise(ww_scope *scope, const ww_program *program, double deadline, bool *values);
