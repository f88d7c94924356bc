#include "write/wording.h"

#include "base/utf8.h"

static char *valid_copy(ww_scope *scope, const char *text) {
    ww_text *copy = ww_text_create(scope);
    while (*text) {
        const char *next = text;
        int32_t character = ww_utf8_next(&next);
        if (character < 0 || character == 0xFFFE || character == 0xFFFF) {
            ww_text_add(copy, "\uFFFD");
        } else {
            ww_text_add_bytes(copy, text, (size_t)(next - text));
        }
        text = character < 0 ? text + 1 : next;
    }
    return copy->bytes;
}

const char *ww_valid_text(ww_scope *scope, const char *text) {
    return valid_copy(scope, text);
}

const char *ww_one_line(ww_scope *scope, const char *text) {
    char *line = valid_copy(scope, text);
    for (char *at = line; *at; at++) {
        if ((unsigned char)*at < ' ' || *at == 0x7F) {
            *at = ' ';
        }
    }
    return line;
}

void ww_text_add_markup(ww_text *out, const char *text) {
    ww_scope *scratch = ww_scope_create(out->scope);
    for (const char *at = ww_one_line(scratch, text); *at; at++) {
        if (*at == '<' || *at == '>' || *at == '&' || *at == '"' || *at == '\'') {
            ww_text_printf(out, "&#%d;", *at);
        } else {
            ww_text_add_bytes(out, at, 1);
        }
    }
    ww_scope_destroy(scratch);
}

const char *ww_fixed(ww_scope *scope, double value, int decimals) {
    ww_text *text = ww_text_create(scope);
    ww_text_add_fixed(text, value, decimals);
    return text->bytes;
}
