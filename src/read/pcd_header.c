#include "read/pcd_header.h"

#include <inttypes.h>
#include <string.h>

enum { MOST_TITLE_LINES = 20 };

typedef enum { VERSION, FIELDS, SIZE, TYPE, COUNT, WIDTH, HEIGHT, VIEWPOINT, POINTS, DATA, KEYWORDS } keyword;
static const char *const keywords[KEYWORDS] = {"VERSION", "FIELDS", "SIZE",      "TYPE",   "COUNT",
                                               "WIDTH",   "HEIGHT", "VIEWPOINT", "POINTS", "DATA"};

typedef struct {
    ww_source *source;
    const char *rest[KEYWORDS]; // the words not yet taken; NULL if there are none
    uint64_t line[KEYWORDS];    // 0 if the header lacks the keyword
} header_lines;

// Moves `*line` past the keyword. KEYWORDS if it has none.
static keyword take_keyword(const char **line) {
    ww_field word;
    if (!ww_next_field(line, ' ', &word)) {
        return KEYWORDS;
    }
    keyword key = VERSION;
    while (key < KEYWORDS && !ww_field_is(word, keywords[key])) {
        key++;
    }
    return ww_field_is(word, "columns") ? FIELDS : key;
}

bool ww_is_pcd_header(ww_source *source) {
    ww_source *preview = ww_source_preview(source);
    if (ww_source_peek(preview, 6) >= 6 && memcmp(preview->next, "# .PCD", 6) == 0) {
        return true;
    }
    unsigned seen = 0;
    const char *line = NULL;
    for (int i = 0; i < MOST_TITLE_LINES + KEYWORDS && (line = ww_next_filled_line(preview)); i++) {
        seen |= 1U << take_keyword(&line);
    }
    return (seen & 1U << FIELDS) && (seen & (1U << SIZE | 1U << DATA));
}

static header_lines read_lines(ww_source *source) {
    header_lines lines = {.source = source};
    while (!lines.line[DATA]) {
        const char *line = ww_next_filled_line(source), *rest = line;
        if (!line || source->is_line_open) {
            ww_source_fail(source, "is cut off: it ends in its header, at line %" PRIu64, source->lines);
        }
        keyword key = take_keyword(&rest);
        if (key == KEYWORDS ? lines.line[FIELDS] > 0 : lines.line[key] > 0) {
            ww_source_fail(source, "has the unknown or repeated entry '%s' in line %" PRIu64 " of its header",
                           ww_line_excerpt(line).text, source->lines);
        }
        if (key < KEYWORDS) {
            lines.rest[key] = ww_format(source->scope, "%s", rest ? rest : "");
            lines.line[key] = source->lines;
        }
    }
    return lines;
}

static _Noreturn void fail_on_word(const header_lines *lines, keyword key, ww_field word) {
    ww_source_fail(lines->source, "has the invalid %s '%s' in line %" PRIu64 " of its header", keywords[key],
                   ww_field_excerpt(word).text, lines->line[key]);
}

// `otherwise` stands in where the header lacks the keyword.
static ww_field take_word(header_lines *lines, keyword key, const char *otherwise) {
    ww_field word = {otherwise, otherwise + strlen(otherwise)};
    if (lines->line[key] && !ww_next_field(&lines->rest[key], ' ', &word)) {
        ww_source_fail(lines->source, "has too few values for %s in line %" PRIu64 " of its header",
                       keywords[key], lines->line[key]);
    }
    return word;
}

static uint64_t take_count(header_lines *lines, keyword key, const char *otherwise, uint64_t most) {
    ww_field word = take_word(lines, key, otherwise);
    uint64_t count = 0;
    if (!ww_parse_count(ww_field_excerpt(word).text, &count) || count > most) {
        fail_on_word(lines, key, word);
    }
    return count;
}

static ww_scalar_type take_type(header_lines *lines) {
    ww_field kind = take_word(lines, TYPE, "F");
    if (!ww_field_is(kind, "F") && !ww_field_is(kind, "I") && !ww_field_is(kind, "U")) {
        fail_on_word(lines, TYPE, kind);
    }
    return (ww_scalar_type){ww_field_is(kind, "F")   ? WW_REAL
                            : ww_field_is(kind, "I") ? WW_SIGNED
                                                     : WW_UNSIGNED,
                            take_count(lines, SIZE, "4", WW_SOURCE_CAPACITY)};
}

static void keep_if_needed(const ww_source *source, ww_pcd_header *header, ww_field name,
                           ww_pcd_field field) {
    static const char *const names[] = {"x", "y", "z", "nx", "ny", "nz", "normal_x", "normal_y", "normal_z"};
    for (size_t i = 0; i < WW_COUNT_OF(names); i++) {
        ww_pcd_field *kept = &header->fields[i < WW_TABLE_VALUES ? i : i - 3];
        if (!ww_field_is(name, names[i]) || kept->count > 0) {
            continue;
        }
        size_t size = field.type.size;
        if (size != 4 && size != 8 && (field.type.kind == WW_REAL || (size != 1 && size != 2))) {
            ww_source_fail(source, "gives the field %s the impossible SIZE %zu", names[i], size);
        }
        *kept = field;
    }
}

static void parse_fields(header_lines *lines, ww_pcd_header *header) {
    ww_pcd_field *next = &header->end;
    for (ww_field name; ww_next_field(&lines->rest[FIELDS], ' ', &name);) {
        next->type = take_type(lines);
        next->count = take_count(lines, COUNT, "1", WW_SOURCE_CAPACITY);
        keep_if_needed(lines->source, header, name, *next);
        uint64_t size = (uint64_t)next->type.size * next->count;
        if (next->offset + size > WW_SOURCE_CAPACITY || next->column + next->count > WW_SOURCE_CAPACITY) {
            ww_source_fail(lines->source, "declares more than %d bytes for each point", WW_SOURCE_CAPACITY);
        }
        next->column += (int)next->count;
        next->offset += size;
        next->padding += ww_field_is(name, "_") ? size : 0;
    }
    for (keyword key = SIZE; key <= COUNT; key++) {
        ww_field extra;
        if (ww_next_field(&lines->rest[key], ' ', &extra)) {
            ww_source_fail(lines->source, "has more values for %s in line %" PRIu64 " than it has FIELDS",
                           keywords[key], lines->line[key]);
        }
    }
    const ww_pcd_field *fields = header->fields;
    if (!fields[0].count || !fields[1].count || !fields[2].count) {
        ww_source_fail(lines->source, "has no FIELDS x, y and z");
    }
    header->has_normals = fields[3].count && fields[4].count && fields[5].count;
}

// The identity is what programs write when they know of no sensor.
static void parse_viewpoint(header_lines *lines, ww_pcd_header *header) {
    static const double identity[7] = {0, 0, 0, 1, 0, 0, 0};
    double pose[7] = {0};
    for (size_t i = 0; lines->line[VIEWPOINT] && i < WW_COUNT_OF(pose); i++) {
        ww_field word = take_word(lines, VIEWPOINT, "");
        if (!ww_field_number(word, '.', &pose[i]) && !ww_field_number(word, ',', &pose[i])) {
            fail_on_word(lines, VIEWPOINT, word);
        }
        header->has_station |= pose[i] != identity[i] && pose[i] != 0;
    }
    header->station = (ww_vec3){pose[0], pose[1], pose[2]};
    header->has_station &= isfinite(ww_length(header->station)) != 0;
}

static ww_pcd_encoding parse_encoding(header_lines *lines) {
    static const char *const names[] = {"ascii", "binary", "binary_compressed"};
    ww_field word = take_word(lines, DATA, "");
    for (size_t i = 0; i < WW_COUNT_OF(names); i++) {
        if (ww_field_is(word, names[i])) {
            return (ww_pcd_encoding)i;
        }
    }
    fail_on_word(lines, DATA, word);
}

ww_pcd_header ww_pcd_read_header(ww_source *source) {
    header_lines lines = read_lines(source);
    ww_pcd_header header = {.encoding = parse_encoding(&lines)};
    parse_fields(&lines, &header);
    parse_viewpoint(&lines, &header);
    if (!lines.line[POINTS] && !lines.line[WIDTH]) {
        ww_source_fail(source, "has neither POINTS nor WIDTH in its header");
    }
    header.count = lines.line[POINTS] ? take_count(&lines, POINTS, "", UINT64_MAX)
                                      : take_count(&lines, WIDTH, "", UINT32_MAX);
    header.count *= lines.line[POINTS] ? 1 : take_count(&lines, HEIGHT, "1", UINT32_MAX);
    return header;
}
