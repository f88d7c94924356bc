// The edits that need no solve: names, doors and windows.
#pragma once

#include "edits/edits.h"
#include "model/model.h"

// Gives the building a new list of openings.
void ww_edit_openings(ww_scope *scope, ww_building *building, const ww_edits *edits);
// Also fails unless the spaces are as the other edits ask.
void ww_edit_spaces(ww_scope *scope, ww_building *building, const ww_edits *edits);

ww_vec3 ww_opening_centre(const ww_building *building, const ww_opening *opening);
