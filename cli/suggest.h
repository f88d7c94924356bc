// Finds the word that a mistyped one was meant to be.
#pragma once

#include <stddef.h>

// Start one as {.typed = word}.
typedef struct {
    const char *typed;
    const char *best; // NULL while no word is close enough
    size_t distance;
} suggestion;

void consider(suggestion *search, const char *word);
