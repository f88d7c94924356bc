// The buildings that can be scanned. Name a new one here and in the table of main.c.
#pragma once

#include "clutter.h"

void sim_build_sample(sim_scene *scene);
void sim_build_block(sim_scene *scene);

void sim_build_room(sim_scene *scene);
void sim_build_two_rooms(sim_scene *scene);
void sim_build_hall(sim_scene *scene);
void sim_build_attic(sim_scene *scene);
void sim_build_openings(sim_scene *scene);
