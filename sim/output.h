// A file that takes its name only once it is complete.
#pragma once

#include <stdio.h>

#include "base/scope.h"

typedef struct {
    ww_scope *scope;
    FILE *file;
    const char *path, *draft;
} sim_output;

sim_output *sim_output_open(ww_scope *scope, const char *path);
// Fails if `succeeded` is false or an earlier write went wrong.
void sim_output_check(const sim_output *output, bool succeeded);
void sim_output_commit(sim_output *output);
