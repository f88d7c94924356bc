// Binary numbers, in the same byte order on every machine.
#pragma once

#include <string.h>

#include "base/text.h"

static inline void ww_add_uint32(ww_text *out, uint32_t value) {
    const uint8_t bytes[] = {(uint8_t)value, (uint8_t)(value >> 8), (uint8_t)(value >> 16),
                             (uint8_t)(value >> 24)};
    ww_text_add_bytes(out, bytes, sizeof bytes);
}

static inline void ww_add_float(ww_text *out, float value) {
    uint32_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    ww_add_uint32(out, bits);
}

static inline void ww_add_double(ww_text *out, double value) {
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    ww_add_uint32(out, (uint32_t)bits);
    ww_add_uint32(out, (uint32_t)(bits >> 32));
}
