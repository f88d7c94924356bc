// Takes away the walls that part two rooms.
#pragma once

#include "edits/steerer.h"

void ww_remove_wall(ww_steerer *job, const ww_edit *edit, int32_t cell);
void ww_merge_rooms(ww_steerer *job, const ww_edit *edit);
