// Shut doors whose leaf lies flush with the wall, so that only the casing shows.
#pragma once

#include "openings/gap.h"

// Adds those that overlap none of `gaps`.
void ww_add_cased_doors(ww_scope *scope, const ww_elevation *elevation, ww_gaps *gaps);
