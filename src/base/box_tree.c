#include "base/box_tree.h"

#include <stdlib.h>

// A balanced tree laid out in order: the middle node of each range is its root.
typedef struct {
    ww_box own, subtree;
    double key;
    int32_t index;
} node;

struct ww_box_tree {
    node *nodes;
    size_t count;
};

static int compare_nodes(const void *left, const void *right) {
    const node *a = left;
    const node *b = right;
    return a->key != b->key ? WW_COMPARE(a->key, b->key) : WW_COMPARE(a->index, b->index);
}

static void arrange(node *nodes, size_t count) {
    if (!count) {
        return;
    }
    ww_box bounds = ww_box_empty();
    for (size_t i = 0; i < count; i++) {
        bounds = ww_box_join(bounds, nodes[i].own);
    }
    ww_vec3 size = ww_sub(bounds.high, bounds.low);
    for (size_t i = 0; i < count; i++) {
        ww_vec3 middle = ww_add(nodes[i].own.low, nodes[i].own.high);
        double key = size.x >= fmax(size.y, size.z) ? middle.x : size.y >= size.z ? middle.y : middle.z;
        nodes[i].key = isnan(key) ? 0 : key; // an empty box
    }
    qsort(nodes, count, sizeof *nodes, compare_nodes);
    size_t root = count / 2;
    nodes[root].subtree = bounds;
    arrange(nodes, root);
    arrange(nodes + root + 1, count - root - 1);
}

ww_box_tree *ww_box_tree_create(ww_scope *scope, const ww_box *boxes, size_t count) {
    ww_box_tree *tree = WW_NEW(scope, ww_box_tree, 1);
    *tree = (ww_box_tree){WW_NEW(scope, node, count), count};
    for (size_t i = 0; i < count; i++) {
        tree->nodes[i] = (node){.own = boxes[i], .index = (int32_t)i};
    }
    arrange(tree->nodes, count);
    return tree;
}

static void gather(ww_scope *scope, const node *nodes, size_t count, const ww_box *box, ww_ints *found) {
    size_t root = count / 2;
    if (count && ww_boxes_meet(nodes[root].subtree, *box)) {
        if (ww_boxes_meet(nodes[root].own, *box)) {
            WW_PUSH(scope, *found, nodes[root].index);
        }
        gather(scope, nodes, root, box, found);
        gather(scope, nodes + root + 1, count - root - 1, box, found);
    }
}

void ww_box_tree_find(ww_scope *scope, const ww_box_tree *tree, ww_box box, ww_ints *found) {
    found->count = 0;
    gather(scope, tree->nodes, tree->count, &box, found);
}

static int compare_indices(const void *a, const void *b) {
    return WW_COMPARE(*(const int32_t *)a, *(const int32_t *)b);
}

ww_ints *ww_meeting_boxes(ww_scope *scope, const ww_box *queries, size_t query_count, const ww_box *boxes,
                          size_t box_count) {
    ww_ints *meeting = WW_NEW(scope, ww_ints, query_count);
    ww_box_tree *tree = ww_box_tree_create(scope, boxes, box_count);
    for (size_t q = 0; q < query_count; q++) {
        ww_box_tree_find(scope, tree, queries[q], &meeting[q]);
        if (meeting[q].count > 1) {
            qsort(meeting[q].items, meeting[q].count, sizeof(int32_t), compare_indices);
        }
    }
    ww_free(tree->nodes);
    ww_free(tree);
    return meeting;
}
