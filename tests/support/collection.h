// All that a reader sends for one file.
#pragma once

#include "base/array.h"
#include "read/sink.h"

typedef struct {
    ww_scope *scope;
    ww_file_facts facts;
    WW_ARRAY(ww_vec3) points;
    WW_ARRAY(ww_vec3f) normals;
    WW_ARRAY(ww_vec3) stations; // for each point that has one
} collection;

collection read_path(ww_scope *scope, const char *path);
collection read_bytes(ww_scope *scope, const char *bytes, size_t size);
collection read_text(ww_scope *scope, const char *text);
// For assert_fails.
void try_path(ww_scope *scope, void *path);

// Asserts that the text gives (1.5, 2.25, 0.75) and (-4, 5, 6), in every encoding and with every line end.
void assert_two_points(ww_scope *scope, const char *text);
void assert_refused(ww_scope *scope, const char *text, const char *phrase);
