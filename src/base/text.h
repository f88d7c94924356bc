// A growable byte buffer. Its numbers never depend on the process locale.
#pragma once

#include "base/scope.h"

typedef struct {
    ww_scope *scope;
    char *bytes; // always followed by a NUL, which `size` does not count
    size_t size, capacity;
} ww_text;

// An empty text that lives as long as `scope`, and fails through it.
ww_text *ww_text_create(ww_scope *scope);
void ww_text_clear(ww_text *text);

void ww_text_add(ww_text *text, const char *string);
void ww_text_add_bytes(ww_text *text, const void *bytes, size_t size);
void ww_text_printf(ww_text *text, const char *format, ...) __attribute__((format(printf, 2, 3)));
// Like "%.*f" with 0 to 9 decimals, but quicker, with halves rounded away from zero, and never "-0.00".
void ww_text_add_fixed(ww_text *text, double value, int decimals);
