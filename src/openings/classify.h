// What kind of opening a gap is.
#pragma once

#include "openings/gap.h"

// Sets `kind` and `is_shut`, and takes a door down to the floor. `room` is from floor to ceiling. Returns
// false for what is no opening, such as a niche or a board.
bool ww_classify_opening(const ww_gap *gap, ww_range room, ww_opening *opening);
