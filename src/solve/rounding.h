// A good solution of a 0-1 program of inequalities, for when time runs out before the best is known.
#pragma once

#include "solve/dual.h"

// Follows the dual's values as far as the rows allow. Setting every variable to 0 must
// satisfy the program.
void ww_round(ww_scope *scope, const ww_program *program, const ww_columns *columns, const ww_dual *dual,
              bool *values);
