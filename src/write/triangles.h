// The faces of a shell as triangles, by GEOS.
#pragma once

#include "model/shell.h"

typedef struct ww_triangulator ww_triangulator;

ww_triangulator *ww_triangulator_create(ww_scope *scope);

// Three of the shell's vertices for each triangle, counter-clockwise from outside.
ww_ints ww_triangles_of(ww_triangulator *triangulator, ww_scope *scope, const ww_shell *shell);
