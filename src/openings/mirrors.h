// A mirror leaves the same hole in a wall's points as a window does.
#pragma once

#include "model/model.h"

// Removes the windows that hold one of the mirrors' centres.
void ww_drop_mirror_windows(ww_scope *scope, ww_building *building, const ww_vec3 *centres, size_t count);
