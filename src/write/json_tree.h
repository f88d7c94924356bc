// Jansson's values, owned by a scope. Whatever runs out of memory fails through that scope.
#pragma once

#include <jansson.h>

#include "base/text.h"

// Like json_pack. Nest what this returns with "O", since the scope keeps its reference.
json_t *ww_json(ww_scope *scope, const char *format, ...);
// Appends what `format` packs to an array, and returns its index there.
int ww_json_push(ww_scope *scope, json_t *array, const char *format, ...);
void ww_json_set(ww_scope *scope, json_t *object, const char *key, json_t *value);

// Compact, with keys in the order that they were set, and reals to so many significant digits.
void ww_text_add_json(ww_text *out, const json_t *value, int digits);
