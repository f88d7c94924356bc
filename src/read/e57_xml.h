// The XML section of an E57 file, as a tree.
#pragma once

#include "read/e57_pages.h"

typedef struct ww_e57_node {
    const char *name;       // with its prefix
    const char *attributes; // a name, a value, and so on, each with its NUL, up to an empty name
    const char *text;       // empty if it has children
    const struct ww_e57_node *first_child, *next;
    uint32_t line;
} ww_e57_node;

// Returns the root, without the descriptions of images.
const ww_e57_node *ww_e57_parse_xml(ww_scope *scope, const ww_e57_file *file);

// NULL if there is none, or if `parent` is NULL.
const ww_e57_node *ww_e57_child(const ww_e57_node *parent, const char *name);
// NULL if there is none.
const char *ww_e57_attribute(const ww_e57_node *node, const char *name);
// The name of the first attribute with that value, or NULL.
const char *ww_e57_attribute_with(const ww_e57_node *node, const char *value);
