// Caps for the free ends of walls. Such an end is too narrow to be detected as a surface, but no room can go
// round it without a face there.
#pragma once

#include "cells/walls.h"
#include "surfaces/rays.h"
#include "surfaces/surfaces.h"

// Candidates with two virtual faces, whose first looks away from the wall. `scene` holds the surfaces.
ww_wall_candidates ww_find_caps(ww_scope *scope, const ww_surfaces *surfaces, const ww_ray_scene *scene);
