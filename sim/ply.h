// Streams points into a binary PLY file.
#pragma once

#include "base/vec.h"
#include "output.h"

typedef struct {
    sim_output *output;
    ww_frame pose; // the scene's coordinates, in those of the file
    bool normals, doubles;
    uint64_t count;
} sim_ply;

sim_ply sim_ply_open(ww_scope *scope, const char *path, ww_frame pose, bool normals);
void sim_ply_add(sim_ply *ply, ww_vec3 point, ww_vec3 normal);
void sim_ply_commit(sim_ply *ply);
