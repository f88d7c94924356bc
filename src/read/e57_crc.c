#include "read/e57_crc.h"

static const uint32_t REFLECTED_POLYNOMIAL = 0x82f63b78;

#ifdef __x86_64__
#include <nmmintrin.h>

static bool has_instruction(void) {
    return __builtin_cpu_supports("sse4.2");
}

__attribute__((target("sse4.2"))) static uint32_t by_instruction(const uint8_t *bytes, size_t words) {
    uint64_t sum = UINT32_MAX;
    for (size_t i = 0; i < words; i++) {
        sum = _mm_crc32_u64(sum, ww_e57_u64(bytes + 8 * i));
    }
    return (uint32_t)sum;
}
#endif

void ww_crc32c_prepare(ww_crc32c *crc) {
    crc->in_hardware = false;
#ifdef __x86_64__
    crc->in_hardware = has_instruction();
#endif
    // Table n holds the effect of a byte that n more bytes follow.
    for (uint32_t byte = 0; byte < 256; byte++) {
        uint32_t sum = byte;
        for (int table = 0; table < 8; table++) {
            for (int bit = 0; bit < 8; bit++) {
                sum = sum >> 1 ^ (sum & 1 ? REFLECTED_POLYNOMIAL : 0);
            }
            crc->tables[table][byte] = sum;
        }
    }
}

static uint32_t sum_of_words(const ww_crc32c *crc, const uint8_t *bytes, size_t words) {
#ifdef __x86_64__
    if (crc->in_hardware) {
        return by_instruction(bytes, words);
    }
#endif
    uint32_t sum = UINT32_MAX;
    for (size_t i = 0; i < words; i++) {
        uint64_t word = ww_e57_u64(bytes + 8 * i) ^ sum;
        sum = 0;
        for (int byte = 0; byte < 8; byte++) {
            sum ^= crc->tables[7 - byte][word >> 8 * byte & 0xff];
        }
    }
    return sum;
}

uint32_t ww_crc32c_of(const ww_crc32c *crc, const uint8_t *bytes, size_t size) {
    uint32_t sum = sum_of_words(crc, bytes, size / 8);
    for (size_t i = size - size % 8; i < size; i++) {
        sum = sum >> 8 ^ crc->tables[0][(sum ^ bytes[i]) & 0xff];
    }
    return ~sum;
}
