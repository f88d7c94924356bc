// CRC-32C, the checksum of E57 pages.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    bool in_hardware; // may be cleared
    uint32_t tables[8][256];
} ww_crc32c;

void ww_crc32c_prepare(ww_crc32c *crc);
uint32_t ww_crc32c_of(const ww_crc32c *crc, const uint8_t *bytes, size_t size);

// The little-endian number at `bytes`. Compilers make one load of it.
static inline uint64_t ww_e57_u64(const uint8_t *bytes) {
    return (uint64_t)bytes[0] | (uint64_t)bytes[1] << 8 | (uint64_t)bytes[2] << 16 |
           (uint64_t)bytes[3] << 24 | (uint64_t)bytes[4] << 32 | (uint64_t)bytes[5] << 40 |
           (uint64_t)bytes[6] << 48 | (uint64_t)bytes[7] << 56;
}
