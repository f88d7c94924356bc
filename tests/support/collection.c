#include "support/collection.h"

#include <string.h>

#include "base/text.h"
#include "read/read.h"
#include "support/files.h"

static void describe(void *state, const ww_file_facts *facts) {
    collection *all = state;
    assert_null(all->facts.format);
    all->facts = *facts;
    all->facts.format = ww_format(all->scope, "%s", facts->format);
}

static void collect(void *state, const ww_batch *batch) {
    collection *all = state;
    assert_non_null(all->facts.format);
    for (size_t i = 0; i < batch->count; i++) {
        WW_PUSH(all->scope, all->points, batch->points[i]);
        if (batch->normals) {
            WW_PUSH(all->scope, all->normals, batch->normals[i]);
        }
        if (batch->station) {
            WW_PUSH(all->scope, all->stations, *batch->station);
        }
    }
}

collection read_path(ww_scope *scope, const char *path) {
    collection all = {.scope = scope};
    ww_read_scans(scope, &path, 1, (ww_sink){.add = collect, .describe = describe, .state = &all});
    return all;
}

collection read_bytes(ww_scope *scope, const char *bytes, size_t size) {
    return read_path(scope, put_file(scope, scratch_folder(scope), "scan", bytes, size));
}

collection read_text(ww_scope *scope, const char *text) {
    return read_bytes(scope, text, strlen(text));
}

void try_path(ww_scope *scope, void *path) {
    read_path(scope, path);
}

typedef struct {
    const char *mark;
    size_t mark_size, unit_size, place; // the byte of a unit that holds an ASCII character
    const char *line_end;
} encoding;

static ww_text *encode(ww_scope *scope, const char *text, encoding way) {
    ww_text *file = ww_text_create(scope);
    ww_text_add_bytes(file, way.mark, way.mark_size);
    for (; *text; text++) {
        const char single[] = {*text, '\0'};
        for (const char *at = *text == '\n' ? way.line_end : single; *at; at++) {
            char unit[4] = {0};
            unit[way.place] = *at;
            ww_text_add_bytes(file, unit, way.unit_size);
        }
    }
    return file;
}

void assert_two_points(ww_scope *scope, const char *text) {
    static const encoding ways[] = {{"", 0, 1, 0, "\n"},           {"\xef\xbb\xbf", 3, 1, 0, "\r\n"},
                                    {"", 0, 1, 0, "\r"},           {"", 0, 1, 0, "\r\r\n"},
                                    {"\xff\xfe", 2, 2, 0, "\r\n"}, {"\xfe\xff", 2, 2, 1, "\n"},
                                    {"", 0, 2, 0, "\n"},           {"\xff\xfe\0\0", 4, 4, 0, "\n"}};
    for (size_t i = 0; i < WW_COUNT_OF(ways); i++) {
        const ww_text *file = encode(scope, text, ways[i]);
        collection all = read_bytes(scope, file->bytes, file->size);
        if (all.points.count != 2 ||
            ww_length(ww_sub(all.points.items[0], (ww_vec3){1.5, 2.25, 0.75})) != 0 ||
            ww_length(ww_sub(all.points.items[1], (ww_vec3){-4, 5, 6})) != 0) {
            fail_msg("wrong points in encoding %zu of:\n%s", i, text);
        }
    }
}

void assert_refused(ww_scope *scope, const char *text, const char *phrase) {
    const char *path = put_file(scope, scratch_folder(scope), "scan", text, strlen(text));
    assert_fails(scope, try_path, path, WW_ERROR_INPUT, phrase);
}
