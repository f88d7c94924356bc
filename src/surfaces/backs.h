// Assumes the other face of a wall that has a room right behind it, but showed only one face: a thin
// partition, or any wall in a coarse scan. Without it that room would see the wall's back, and count as
// outside.
#pragma once

#include "surfaces/surfaces.h"

// Appends surfaces. Both arrays of `surfaces` belong to `scope`.
void ww_assume_backs(ww_scope *scope, ww_surfaces *surfaces, const ww_settings *settings);
