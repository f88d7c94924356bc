// The little-endian numbers of LAS.
#pragma once

#include <stdint.h>
#include <string.h>

static inline uint16_t ww_las_u16(const uint8_t *bytes) {
    return (uint16_t)(bytes[0] | bytes[1] << 8);
}

static inline uint32_t ww_las_u32(const uint8_t *bytes) {
    return ww_las_u16(bytes) | (uint32_t)ww_las_u16(bytes + 2) << 16;
}

static inline uint64_t ww_las_u64(const uint8_t *bytes) {
    return ww_las_u32(bytes) | (uint64_t)ww_las_u32(bytes + 4) << 32;
}

static inline double ww_las_double(const uint8_t *bytes) {
    uint64_t bits = ww_las_u64(bytes);
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}
