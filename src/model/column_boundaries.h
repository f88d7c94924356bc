// Keeps the boundaries of spaces closed round their columns.
#pragma once

#include "model/model.h"

// Cuts what the columns cover out of the boundaries, and adds their sides. The spaces' solids must already
// leave room for them. `scope` is the building's.
void ww_bound_spaces_by_columns(ww_scope *scope, ww_building *building);
