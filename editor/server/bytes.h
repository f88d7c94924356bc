// A growing run of bytes.
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    char *data; // the owner's to free()
    size_t size, capacity;
    bool is_short; // memory ran out, and something was dropped
} bytes;

void add_bytes(bytes *run, const void *data, size_t size);
