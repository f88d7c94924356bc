// Searches an elevation for the rectangles that rays passed through, or that a leaf fills.
#pragma once

#include "openings/gap.h"

// No two overlap.
ww_gaps ww_find_gaps(ww_scope *scope, const ww_elevation *elevation);
