#include "read/laz/coder.h"

#include <inttypes.h>
#include <string.h>

#include "base/array.h"

enum { LARGEST_BUFFER = 1 << 16, LOOKAHEAD = 4 };

void ww_laz_coder_fail(const ww_laz_coder *coder, const char *cause) {
    ww_fail(coder->scope, WW_ERROR_INPUT,
            "'%s' is cut off or damaged: the compressed data from byte %" PRIu64 " to %" PRIu64 " %s",
            coder->source->path, coder->start, coder->end, cause);
}

uint64_t ww_laz_coder_position(const ww_laz_coder *coder) {
    return coder->buffer_start + (uint64_t)(coder->next - coder->buffer);
}

void ww_laz_refill(ww_laz_coder *coder) {
    uint64_t position = ww_laz_coder_position(coder);
    if (position > coder->end) {
        ww_laz_coder_fail(coder, "ends before its last point");
    }
    size_t size = WW_MIN(coder->end - position, coder->capacity);
    ww_source_read_at(coder->scope, coder->source, position, coder->buffer, size, "the compressed data");
    memset(coder->buffer + size, 0, LOOKAHEAD);
    coder->buffer_start = position;
    coder->next = coder->buffer;
    coder->refill_after = coder->buffer + (position + size == coder->end ? size : size - LOOKAHEAD);
}

ww_laz_coder ww_laz_coder_open(ww_scope *scope, const ww_source *source, uint64_t start, uint64_t end) {
    ww_laz_coder coder = {.length = UINT32_MAX,
                          .start = start,
                          .end = end,
                          .buffer_start = start,
                          .scope = scope,
                          .source = source};
    if (end < start + sizeof coder.value) {
        ww_laz_coder_fail(&coder, "is too short");
    }
    coder.capacity = WW_MIN(end - start, LARGEST_BUFFER);
    coder.next = coder.buffer = ww_resize(scope, NULL, coder.capacity + LOOKAHEAD, 1);
    ww_laz_refill(&coder);
    coder.value = ww_laz_peek(coder.next);
    coder.next += sizeof coder.value;
    return coder;
}

void ww_laz_coder_finish(const ww_laz_coder *coder) {
    if (ww_laz_coder_position(coder) != coder->end) {
        ww_laz_coder_fail(coder, "does not end with its last point");
    }
}

static void share_out_range(ww_laz_model *model) {
    // NOLINTNEXTLINE(clang-analyzer-core.DivideZero): every symbol counts at least once
    uint32_t scale = (1U << 31) / model->total, sum = 0, symbols = model->symbols;
    for (uint32_t i = 0; i < symbols; i++) {
        model->starts[i] = (uint16_t)(scale * sum >> (31 - WW_LAZ_SYMBOL_BITS));
        sum += model->counts[i];
    }
    // A bucket's first symbol is the number of symbols that end at or before its start.
    uint32_t shift = model->bucket_shift, buckets = 1U << (WW_LAZ_SYMBOL_BITS - shift);
    memset(model->buckets, 0, buckets * sizeof *model->buckets);
    for (uint32_t i = 1; i < symbols; i++) {
        model->buckets[((model->starts[i] - 1U) >> shift) + 1] = (uint16_t)i;
    }
    uint16_t first = 0;
    for (uint32_t i = 0; i < buckets; i++) {
        model->buckets[i] = first = WW_MAX(first, model->buckets[i]);
    }
}

ww_laz_model *ww_laz_model_create(ww_scope *scope, uint32_t symbols) {
    int bucket_bits = 5;
    while (1U << bucket_bits < symbols) {
        bucket_bits++;
    }
    size_t entries = (symbols + 1) + symbols + ((1U << bucket_bits) + 1);
    ww_laz_model *model = ww_alloc(scope, 1, sizeof *model + entries * sizeof(uint16_t));
    model->symbols = model->total = (uint16_t)symbols;
    model->until_update = model->period = (uint16_t)((symbols + 6) / 2);
    model->bucket_shift = (uint16_t)(WW_LAZ_SYMBOL_BITS - bucket_bits);
    model->counts = model->starts + symbols + 1;
    model->buckets = model->counts + symbols;
    model->starts[symbols] = 1U << WW_LAZ_SYMBOL_BITS;
    for (uint32_t i = 0; i < symbols; i++) {
        model->counts[i] = 1;
    }
    share_out_range(model);
    return model;
}

void ww_laz_model_update(ww_laz_model *model) {
    model->total += model->period;
    if (model->total > 1U << WW_LAZ_SYMBOL_BITS) {
        model->total = 0;
        for (uint32_t i = 0; i < model->symbols; i++) {
            model->counts[i] = (model->counts[i] + 1) / 2;
            model->total += model->counts[i];
        }
    }
    share_out_range(model);
    model->until_update = model->period = WW_MIN(5 * model->period / 4, 8 * (model->symbols + 6));
}

void ww_laz_bit_model_update(ww_laz_bit_model *model) {
    if (model->total == 0) {
        *model = (ww_laz_bit_model){.zeros = 1, .total = 2, .period = 4};
    } else {
        model->total += model->period;
        model->period = WW_MIN(5 * model->period / 4, 64);
    }
    if (model->total > 1U << WW_LAZ_BIT_BITS) {
        model->zeros = (model->zeros + 1) / 2;
        model->total = WW_MAX((model->total + 1) / 2, model->zeros + 1);
    }
    model->zero_share = (uint16_t)((1U << 31) / model->total * model->zeros >> (31 - WW_LAZ_BIT_BITS));
    model->until_update = model->period;
}

uint32_t ww_laz_error(ww_laz_coder *coder, ww_laz_errors *errors, ww_laz_model **context, uint32_t bits) {
    return ww_laz_error_in_class(coder, errors, ww_laz_symbol(coder, context, bits + 1));
}
