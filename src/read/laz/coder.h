// LAZ's adaptive arithmetic decoder. The format fixes every rounding and the schedule on which models adapt.
#pragma once

#include "read/source.h"

enum { WW_LAZ_SYMBOL_BITS = 15, WW_LAZ_BIT_BITS = 13 };

// The odds of the symbols of an alphabet. One is made at its first use, as most of a chunk's never are used.
typedef struct {
    uint16_t symbols, until_update, period, total, bucket_shift;
    uint16_t *counts;
    uint16_t *buckets; // the first symbol in each equal part of the range
    uint16_t starts[]; // of each symbol's share of the range, and then the range's end
} ww_laz_model;

// Start it as {0}.
typedef struct {
    uint16_t zeros, total, zero_share, period, until_update;
} ww_laz_bit_model;

// The sizes of the errors of a predicted integer, in each size class. Start it as {0}.
typedef struct {
    ww_laz_bit_model smallest;
    ww_laz_model *classes[32];
} ww_laz_errors;

typedef struct {
    uint32_t value, length;
    const uint8_t *next, *refill_after; // four bytes can always be read at `next`
    uint8_t *buffer;
    size_t capacity;
    uint64_t start, end, buffer_start; // in the file
    ww_scope *scope;
    const ww_source *source;
} ww_laz_coder;

// Decodes the bytes of the file from `start` up to `end`, and fails if it needs more.
ww_laz_coder ww_laz_coder_open(ww_scope *scope, const ww_source *source, uint64_t start, uint64_t end);
// Where the bytes used so far end. After the last symbol, that is where the encoder stopped.
uint64_t ww_laz_coder_position(const ww_laz_coder *coder);
// Fails unless every byte was used. LAZ has no checksum, so this is how damage shows.
void ww_laz_coder_finish(const ww_laz_coder *coder);
_Noreturn void ww_laz_coder_fail(const ww_laz_coder *coder, const char *cause);

// For the inline functions below.
void ww_laz_refill(ww_laz_coder *coder);
ww_laz_model *ww_laz_model_create(ww_scope *scope, uint32_t symbols);
void ww_laz_model_update(ww_laz_model *model);
void ww_laz_bit_model_update(ww_laz_bit_model *model);

// Calls would take a large share of the decoding time.
#define WW_LAZ_INLINE static inline __attribute__((always_inline))

WW_LAZ_INLINE uint32_t ww_laz_peek(const uint8_t *bytes) {
    return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
}

// Narrows the interval, and shifts in whole bytes until its length has more than 24 bits again.
WW_LAZ_INLINE void ww_laz_narrow(ww_laz_coder *coder, uint32_t start, uint32_t length) {
    int shift = __builtin_clz(length) & 24;
    uint64_t window = (uint64_t)(coder->value - start) << 32 | ww_laz_peek(coder->next);
    coder->value = (uint32_t)(window << shift >> 32);
    coder->length = length << shift;
    coder->next += shift / 8;
    if (coder->next > coder->refill_after) {
        ww_laz_refill(coder);
    }
}

// `*slot` starts as NULL.
WW_LAZ_INLINE uint32_t ww_laz_symbol(ww_laz_coder *coder, ww_laz_model **slot, uint32_t symbols) {
    if (!*slot) {
        *slot = ww_laz_model_create(coder->scope, symbols);
    }
    ww_laz_model *model = *slot;
    uint32_t step = coder->length >> WW_LAZ_SYMBOL_BITS, last = (1U << WW_LAZ_SYMBOL_BITS) - 1;
    uint32_t target = coder->value / step;
    target = target < last ? target : last;
    uint32_t symbol = model->buckets[target >> model->bucket_shift];
    while (model->starts[symbol + 1] <= target) {
        symbol++;
    }
    uint32_t start = model->starts[symbol] * step;
    uint32_t end = symbol + 1 == symbols ? coder->length : model->starts[symbol + 1] * step;
    ww_laz_narrow(coder, start, end - start);
    model->counts[symbol]++;
    if (--model->until_update == 0) {
        ww_laz_model_update(model);
    }
    return symbol;
}

WW_LAZ_INLINE uint32_t ww_laz_bit(ww_laz_coder *coder, ww_laz_bit_model *model) {
    if (model->until_update == 0) {
        ww_laz_bit_model_update(model);
    }
    model->until_update--;
    uint32_t split = model->zero_share * (coder->length >> WW_LAZ_BIT_BITS);
    uint32_t bit = coder->value >= split;
    model->zeros += !bit;
    ww_laz_narrow(coder, bit ? split : 0, bit ? coder->length - split : split);
    return bit;
}

WW_LAZ_INLINE uint32_t ww_laz_few_raw_bits(ww_laz_coder *coder, uint32_t count) {
    uint32_t step = coder->length >> count, bits = coder->value / step;
    ww_laz_narrow(coder, bits * step, step);
    return bits;
}

// Up to 32 bits that have no model.
WW_LAZ_INLINE uint32_t ww_laz_raw_bits(ww_laz_coder *coder, uint32_t count) {
    if (count < 20) {
        return ww_laz_few_raw_bits(coder, count);
    }
    uint32_t low = ww_laz_few_raw_bits(coder, 16);
    return ww_laz_few_raw_bits(coder, count - 16) << 16 | low;
}

// An error of class 0 is 0 or 1. One of class k is any other from 1 - 2^k to 2^k that no lower class holds.
WW_LAZ_INLINE uint32_t ww_laz_error_in_class(ww_laz_coder *coder, ww_laz_errors *errors,
                                             uint32_t size_class) {
    if (size_class == 0) {
        return ww_laz_bit(coder, &errors->smallest);
    }
    if (size_class == 32) {
        return 1U << 31;
    }
    uint32_t modelled = size_class < 8 ? size_class : 8, raw = size_class - modelled;
    uint32_t index = ww_laz_symbol(coder, &errors->classes[size_class], 1U << modelled);
    if (raw) {
        index = index << raw | ww_laz_raw_bits(coder, raw);
    }
    return index + 1 - (index >> (size_class - 1) ? 0 : 1U << size_class);
}

// What to add to the prediction of an integer of `bits` bits. `context` models the error's size class.
uint32_t ww_laz_error(ww_laz_coder *coder, ww_laz_errors *errors, ww_laz_model **context, uint32_t bits);
