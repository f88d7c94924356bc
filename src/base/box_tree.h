// Finds, among many boxes, those that meet a given one.
#pragma once

#include "base/array.h"
#include "base/vec.h"

typedef struct ww_box_tree ww_box_tree;

ww_box_tree *ww_box_tree_create(ww_scope *scope, const ww_box *boxes, size_t count);

// Replaces the contents of `found`, which belongs to `scope`, by the indices of the boxes that meet `box`.
void ww_box_tree_find(ww_scope *scope, const ww_box_tree *tree, ww_box box, ww_ints *found);

// For each of `queries`, the indices of the `boxes` that it meets, ascending.
ww_ints *ww_meeting_boxes(ww_scope *scope, const ww_box *queries, size_t query_count, const ww_box *boxes,
                          size_t box_count);
