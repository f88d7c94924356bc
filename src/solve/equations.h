// Turns each equation of a 0-1 program into inequalities by solving it for its first variable.
#pragma once

#include "solve/program.h"

// That variable must have the coefficient 1 and be in no other equation. It stays in the result, but in no
// row and with no cost.
ww_program ww_eliminate_equations(ww_scope *scope, const ww_program *program);

// Sets the eliminated variables from the others.
void ww_satisfy_equations(const ww_program *program, bool *values);
