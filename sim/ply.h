// Streams points into a binary PLY file.
#pragma once

#include <stdio.h>

#include "base/output.h"
#include "base/vec.h"

typedef struct {
    ww_scope *scope;
    ww_output *output;
    FILE *spool;   // holds the points until their count, which the header needs, is known
    ww_frame pose; // the scene's coordinates, in those of the file
    bool normals, doubles;
    uint64_t count;
} sim_ply;

sim_ply sim_ply_begin(ww_scope *scope, const char *path, ww_frame pose, bool normals);
void sim_ply_add(sim_ply *ply, ww_vec3 point, ww_vec3 normal);
void sim_ply_finish(sim_ply *ply);
