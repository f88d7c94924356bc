// Brings a dual solution near the optimum, one row at a time, in time linear in the program.
#pragma once

#include "solve/dual.h"

// Ends early when nothing moves any more, or at `deadline`, though not before the few sweeps that make the
// values worth rounding. From an optimal dual it moves only to others that leave fewer reduced costs at 0.
void ww_ascend(ww_scope *scope, const ww_program *program, const ww_columns *columns, int most_sweeps,
               double deadline, ww_dual *dual);
