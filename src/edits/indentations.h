// Outlines what stands out from a wall at a clicked point, so that it can be carved from the room.
#pragma once

#include "edits/sketcher.h"

// Looks for something that stands out from a wall round `point`, among all planes that were scanned.
bool ww_find_indentation(const ww_sketcher *job, ww_vec3 point, ww_zone *found);
void ww_outline_indentation(ww_sketcher *job, ww_zone *body);
