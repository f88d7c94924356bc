#include "read/ply.h"

#include <inttypes.h>
#include <string.h>

#include "read/number.h"
#include "read/ply_header.h"

enum { BATCH = 1024 };

typedef struct {
    ww_source *source;
    ww_ply_header header;
    bool swap_bytes;
    const ww_ply_element *element;
    uint64_t record; // how many of the element's are read
    double columns[WW_PLY_FIELDS][BATCH];
    ww_vec3 points[BATCH];
    ww_vec3f normals[BATCH];
} ply_reader;

static _Noreturn void fail_as_cut_off(const ply_reader *reader) {
    ww_source_fail(reader->source, "is cut off: it ends at byte %" PRIu64 ", in %s %" PRIu64 " of %" PRIu64,
                   reader->source->fetched, reader->element->name, reader->record + 1,
                   reader->element->count);
}

static _Noreturn void fail_in_record(const ply_reader *reader, const char *cause) {
    const ww_source *source = reader->source;
    bool is_text = reader->header.encoding == WW_PLY_ASCII;
    uint64_t place = is_text ? source->lines : source->fetched - (uint64_t)(source->end - source->next);
    ww_source_fail(source, "is damaged at %s %" PRIu64 ": %s %" PRIu64 " has %s", is_text ? "line" : "byte",
                   place, reader->element->name, reader->record + 1, cause);
}

static uint64_t list_length(const ply_reader *reader, double value) {
    if (!(value >= 0 && value <= UINT32_MAX && value == floor(value))) {
        fail_in_record(reader, "a list of impossible length");
    }
    return (uint64_t)value;
}

static bool is_blank(char c) {
    return c == ' ' || c == '\t' || c == '\r';
}

static const char *skip_blanks(const char *text) {
    while (is_blank(*text)) {
        text++;
    }
    return text;
}

// Moves `*at` from one value to the next. With no `value`, any word will do.
static void take_word(ply_reader *reader, const char **at, double *value) {
    // Programs that follow their user's locale write decimal commas.
    const char *end = value ? ww_parse_number(*at, ',', value) : *at;
    while (!value && *end && !is_blank(*end)) {
        end++;
    }
    if (!end || end == *at || (*end && !is_blank(*end))) {
        const char *cause = **at ? "a value that is not a number" : "too few values";
        if (reader->source->exhausted && ww_source_ended(reader->source)) {
            fail_as_cut_off(reader);
        }
        fail_in_record(reader, cause);
    }
    *at = skip_blanks(end);
}

static void read_text_record(ply_reader *reader, size_t row) {
    const char *at = "";
    while (!*at) {
        const char *line = ww_source_line(reader->source);
        if (!line) {
            fail_as_cut_off(reader);
        }
        at = skip_blanks(line);
    }
    for (size_t i = 0; i < reader->element->properties.count; i++) {
        const ww_ply_property *property = &reader->element->properties.items[i];
        if (property->length_type.size == 0) {
            take_word(reader, &at,
                      property->field == WW_NONE ? NULL : &reader->columns[property->field][row]);
            continue;
        }
        double length = 0;
        take_word(reader, &at, &length);
        for (uint64_t left = list_length(reader, length); left > 0; left--) {
            take_word(reader, &at, NULL);
        }
    }
    if (*at) {
        fail_in_record(reader, "more values than the header declares");
    }
}

static inline double decode(const char *bytes, ww_ply_type type, bool swap_bytes) {
    union {
        uint16_t bits16;
        uint32_t bits32;
        uint64_t bits64;
        float real32;
        double real64;
    } word;
    bool is_signed = type.kind == WW_PLY_SIGNED;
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
        if (type.kind == WW_PLY_REAL) {
            return word.real32;
        }
        return is_signed ? (double)(int32_t)word.bits32 : (double)word.bits32;
    default:
        memcpy(&word, bytes, 8);
        word.bits64 = swap_bytes ? __builtin_bswap64(word.bits64) : word.bits64;
        if (type.kind == WW_PLY_REAL) {
            return word.real64;
        }
        return is_signed ? (double)(int64_t)word.bits64 : (double)word.bits64;
    }
}

static double take_scalar(ply_reader *reader, ww_ply_type type) {
    if (ww_source_peek(reader->source, type.size) < type.size) {
        fail_as_cut_off(reader);
    }
    double value = decode(reader->source->next, type, reader->swap_bytes);
    reader->source->next += type.size;
    return value;
}

static void read_binary_record(ply_reader *reader, size_t row) {
    for (size_t i = 0; i < reader->element->properties.count; i++) {
        const ww_ply_property *property = &reader->element->properties.items[i];
        if (property->field != WW_NONE) {
            reader->columns[property->field][row] = take_scalar(reader, property->type);
            continue;
        }
        bool is_list = property->length_type.size > 0;
        uint64_t length = is_list ? list_length(reader, take_scalar(reader, property->length_type)) : 1;
        if (!ww_source_skip(reader->source, length * property->type.size)) {
            fail_as_cut_off(reader);
        }
    }
}

// 0 if the records differ in size.
static size_t record_size(const ply_reader *reader) {
    size_t size = 0;
    for (size_t i = 0; i < reader->element->properties.count; i++) {
        const ww_ply_property *property = &reader->element->properties.items[i];
        if (property->length_type.size > 0) {
            return 0;
        }
        size += property->type.size;
    }
    return reader->header.encoding == WW_PLY_ASCII ? 0 : size;
}

// Reads from 1 to `most` records of one size, a column at a time.
static size_t read_even_records(ply_reader *reader, size_t size, size_t most) {
    size_t whole = ww_source_peek(reader->source, size) / size;
    size_t count = WW_MIN(whole, most);
    if (count == 0) {
        fail_as_cut_off(reader);
    }
    const char *first = reader->source->next;
    for (size_t i = 0; i < reader->element->properties.count; i++) {
        ww_ply_property property = reader->element->properties.items[i];
        for (size_t row = 0; property.field != WW_NONE && row < count; row++) {
            reader->columns[property.field][row] =
                decode(first + row * size, property.type, reader->swap_bytes);
        }
        first += property.type.size;
    }
    reader->source->next += count * size;
    reader->record += count;
    return count;
}

static size_t read_uneven_records(ply_reader *reader, size_t count) {
    for (size_t row = 0; row < count; row++, reader->record++) {
        if (reader->header.encoding == WW_PLY_ASCII) {
            read_text_record(reader, row);
        } else {
            read_binary_record(reader, row);
        }
    }
    return count;
}

static void send_batch(ply_reader *reader, ww_sink sink, size_t count) {
    double(*columns)[BATCH] = reader->columns;
    for (size_t i = 0; i < count; i++) {
        reader->points[i] = (ww_vec3){columns[0][i], columns[1][i], columns[2][i]};
    }
    for (size_t i = 0; reader->header.has_normals && i < count; i++) {
        reader->normals[i] = ww_narrow((ww_vec3){columns[3][i], columns[4][i], columns[5][i]});
    }
    ww_batch batch = {.points = reader->points,
                      .normals = reader->header.has_normals ? reader->normals : NULL,
                      .count = count};
    sink.add(sink.state, &batch);
}

static void read_element(ply_reader *reader, const ww_ply_element *element, ww_sink sink) {
    reader->element = element;
    reader->record = 0;
    size_t size = record_size(reader);
    while (reader->record < element->count && element->properties.count > 0) {
        size_t most = WW_MIN(element->count - reader->record, BATCH);
        size_t count = size > 0 ? read_even_records(reader, size, most) : read_uneven_records(reader, most);
        if (element == reader->header.vertices) {
            send_batch(reader, sink, count);
        }
    }
}

// A count that is too low, as an interrupted export leaves it, would silently lose part of the building.
static void check_end(const ply_reader *reader) {
    static const char padding[] = {' ', '\t', '\r', '\n', '\0', '\x1a'};
    ww_source *source = reader->source;
    for (; !ww_source_ended(source); source->next++) {
        if (!memchr(padding, *source->next, sizeof padding)) {
            ww_source_fail(source,
                           "is damaged: it holds more than its header declares (%" PRIu64 " vertices)",
                           reader->header.vertices->count);
        }
    }
}

static void describe(const ww_ply_header *header, ww_sink sink) {
    bool is_text = header->encoding == WW_PLY_ASCII;
    ww_file_facts facts = {.format = is_text ? "PLY, text" : "PLY, binary"};
    // Text keeps all of its digits, whatever type it declares.
    for (size_t i = 0; !is_text && i < header->vertices->properties.count; i++) {
        ww_ply_property property = header->vertices->properties.items[i];
        bool is_coordinate = property.field != WW_NONE && property.field < 3;
        facts.is_single_precision |=
            is_coordinate && property.type.kind == WW_PLY_REAL && property.type.size == 4;
    }
    ww_sink_describe(sink, facts);
}

bool ww_is_ply(ww_source *source) {
    size_t size = ww_source_peek(source, 7);
    size_t mark = size >= 3 && memcmp(source->next, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
    const char *word = source->next + mark;
    return size >= mark + 3 && (memcmp(word, "ply", 3) == 0 || memcmp(word, "PLY", 3) == 0) &&
           (size == mark + 3 || is_blank(word[3]) || word[3] == '\n');
}

void ww_read_ply(ww_source *source, ww_sink sink) {
    ply_reader *reader = WW_NEW(source->scope, ply_reader, 1);
    reader->source = source;
    reader->header = ww_ply_read_header(source);
    reader->swap_bytes =
        (reader->header.encoding == WW_PLY_BIG_ENDIAN) != (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__);
    describe(&reader->header, sink);
    for (size_t i = 0; i < reader->header.elements.count; i++) {
        read_element(reader, &reader->header.elements.items[i], sink);
    }
    check_end(reader);
}
