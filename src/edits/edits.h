// A user's edits, as docs/edits.md describes their file.
#pragma once

#include "base/polygon.h"

// Those up to WW_EDIT_MERGE_ROOMS steer the solver.
typedef enum {
    WW_EDIT_ADD_WALL,
    WW_EDIT_INSIDE,
    WW_EDIT_OUTSIDE,
    WW_EDIT_WALL,
    WW_EDIT_NO_WALL,
    WW_EDIT_MERGE_ROOMS,
    WW_EDIT_NAME_ROOM,
    WW_EDIT_REMOVE_OPENING,
    WW_EDIT_ADD_DOOR,
    WW_EDIT_ADD_WINDOW,
} ww_edit_kind;

typedef struct {
    ww_edit_kind kind;
    int number;           // from 1
    const char *source;   // the file's name, or NULL
    ww_vec3 at, other;    // `other` is in the second room of a merge. A wall runs between both, halfway up
    double width, height; // of an opening, or a wall's thickness and height
    const char *name;
} ww_edit;

typedef struct {
    ww_edit *items;
    size_t count;
    double alpha; // NAN if the file gives none
} ww_edits;

// The text of an edits file.
const char *ww_read_edits(ww_scope *scope, const char *path);
// `source` names the text in messages, and may be NULL.
ww_edits ww_parse_edits(ww_scope *scope, const char *json, const char *source);
// From the written model's coordinates to those within `frame`.
void ww_localise_edits(ww_edits *edits, const ww_frame *frame);

// Fails with WW_ERROR_EDITS, and names `source` unless that is NULL.
_Noreturn void ww_refuse_edits(ww_scope *scope, const char *source, const char *problem);
// Fails with "edit 3 (wall) PROBLEM".
_Noreturn void ww_refuse_edit(ww_scope *scope, const ww_edit *edit, const char *problem);
// Fails with "edits 2 and 5 contradict each other: REASON".
_Noreturn void ww_refuse_pair(ww_scope *scope, const ww_edit *a, const ww_edit *b, const char *reason);
