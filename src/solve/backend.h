// The one door to Clp and Cbc.
#pragma once

#include "solve/program.h"

// Each takes a program of inequalities that has a solution, and writes an optimum to `values`. It says false
// if `deadline` came first.
bool ww_backend_relaxed(ww_scope *scope, const ww_program *program, double deadline, double *values);
bool ww_backend_integral(ww_scope *scope, const ww_program *program, double deadline, double *values);
