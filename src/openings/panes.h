// Groups gaps as an architect would list them.
#pragma once

#include "openings/gap.h"

void ww_join_panes(const ww_elevation *elevation, ww_gaps *gaps);

// Parts a doorway from the glass beside it.
void ww_split_off_doors(ww_scope *scope, const ww_elevation *elevation, ww_gaps *gaps);
