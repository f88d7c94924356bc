// Drops the surfaces that no wall or slab should have as a face.
#pragma once

#include "surfaces/surfaces.h"

// Before holes are filled: what is too small, ledges, and the undersides of beams and lintels.
void ww_prune_details(ww_scope *scope, ww_surfaces *surfaces, const ww_settings *settings);

// After: what now faces the inside of a wall, and low surfaces that bound nothing.
void ww_prune_strays(ww_scope *scope, ww_surfaces *surfaces, const ww_settings *settings);
