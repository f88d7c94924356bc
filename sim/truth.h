// What the scene really holds, as JSON in the cloud's coordinates.
#pragma once

#include "ply.h"
#include "scene.h"

void sim_write_truth(const sim_scene *scene, const sim_ply *cloud, const char *path);
