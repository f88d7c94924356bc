// Reads UTF-8.
#pragma once

#include <stdint.h>

// The character at `*text`, which moves past it. Where no valid one starts, it skips a byte and gives -1.
int32_t ww_utf8_next(const char **text);
