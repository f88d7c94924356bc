// The numbers of binary PLY and PCD.
#pragma once

#include <stdint.h>
#include <string.h>

#include "base/vec.h"

typedef struct {
    enum { WW_SIGNED, WW_UNSIGNED, WW_REAL } kind;
    size_t size;
} ww_scalar_type;

static inline bool ww_is_single(ww_scalar_type type) {
    return type.kind == WW_REAL && type.size == 4;
}

// Whether coordinates from text have no more than float32 holds. Text that declares floats may have more.
bool ww_printed_from_single(const ww_vec3 *points, size_t count);

static inline double ww_decode_scalar(const char *bytes, ww_scalar_type type, bool swap_bytes) {
    union {
        uint16_t bits16;
        uint32_t bits32;
        uint64_t bits64;
        float real32;
        double real64;
    } word;
    bool is_signed = type.kind == WW_SIGNED;
    switch (type.size) {
    case 1:
        return is_signed ? (double)(int8_t)*bytes : (double)(uint8_t)*bytes;
    case 2:
        memcpy(&word, bytes, 2);
        word.bits16 = swap_bytes ? __builtin_bswap16(word.bits16) : word.bits16;
        return is_signed ? (double)(int16_t)word.bits16 : (double)word.bits16;
    case 4:
        memcpy(&word, bytes, 4);
        word.bits32 = swap_bytes ? __builtin_bswap32(word.bits32) : word.bits32;
        if (type.kind == WW_REAL) {
            return word.real32;
        }
        return is_signed ? (double)(int32_t)word.bits32 : (double)word.bits32;
    default:
        memcpy(&word, bytes, 8);
        word.bits64 = swap_bytes ? __builtin_bswap64(word.bits64) : word.bits64;
        if (type.kind == WW_REAL) {
            return word.real64;
        }
        return is_signed ? (double)(int64_t)word.bits64 : (double)word.bits64;
    }
}
