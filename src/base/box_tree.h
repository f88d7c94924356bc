// Finds, among many boxes, those that meet a given one.
#pragma once

#include "base/array.h"
#include "base/vec.h"

typedef struct ww_box_tree ww_box_tree;

ww_box_tree *ww_box_tree_create(ww_scope *scope, const ww_box *boxes, size_t count);

// Replaces the contents of `found`, which belongs to `scope`, by the indices of the boxes that meet `box`.
void ww_box_tree_find(ww_scope *scope, const ww_box_tree *tree, ww_box box, ww_ints *found);
