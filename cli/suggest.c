#include "suggest.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST = 40, SHORTEST_PART = 3 };

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

// Counts letters added, dropped, changed, or swapped with a neighbour (Damerau, 1964).
static size_t edit_distance(const char *typed, const char *word) {
    size_t rows = strnlen(typed, LONGEST);
    size_t columns = strnlen(word, LONGEST);
    size_t table[LONGEST + 1][LONGEST + 1] = {{0}};
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                table[i][j] = i + j;
                continue;
            }
            size_t changed = table[i - 1][j - 1] + (tolower((unsigned char)typed[i - 1]) != word[j - 1]);
            table[i][j] = least(changed, least(table[i - 1][j], table[i][j - 1]) + 1);
            if (i > 1 && j > 1 && typed[i - 1] == word[j - 2] && typed[i - 2] == word[j - 1]) {
                table[i][j] = least(table[i][j], table[i - 2][j - 2] + 1);
            }
        }
    }
    return table[rows][columns];
}

void consider(suggestion *search, const char *word) {
    size_t length = strlen(search->typed);
    size_t allowed = (length + 1) / 3;
    size_t distance = edit_distance(search->typed, word);
    if (length >= SHORTEST_PART && strstr(word, search->typed)) {
        distance = least(distance, allowed);
    }
    if (distance <= allowed && (!search->best || distance < search->distance)) {
        search->best = word;
        search->distance = distance;
    }
}
