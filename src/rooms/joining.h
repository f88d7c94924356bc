// Joins the clusters that are parts of one room. Markov clustering splits corridors and large rooms, and the
// program would then wall the parts off.
#pragma once

#include "rooms/visibility.h"

// Gives sets (sets.h) of the clusters.
int32_t *ww_join_clusters(ww_scope *scope, const ww_visibility *visibility, ww_clusters clusters);
