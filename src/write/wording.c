#include "write/wording.h"

// Of the character that starts here, or 0 if none does.
static size_t character_size(const unsigned char *bytes) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    if (bytes[0] < 0x80) {
        return 1;
    }
    size_t size = bytes[0] >= 0xF0 ? 4 : bytes[0] >= 0xE0 ? 3 : 2;
    uint32_t code = bytes[0] & (0xFFU >> size);
    for (size_t i = 1; i < size; i++) {
        if ((bytes[i] & 0xC0) != 0x80) {
            return 0;
        }
        code = code << 6 | (bytes[i] & 0x3FU);
    }
    bool is_barred = (code >= 0xD800 && code <= 0xDFFF) || code == 0xFFFE || code == 0xFFFF;
    return bytes[0] >= 0xC0 && code >= least[size] && code <= 0x10FFFF && !is_barred ? size : 0;
}

static char *valid_copy(ww_scope *scope, const char *text) {
    ww_text *copy = ww_text_create(scope);
    while (*text) {
        size_t size = character_size((const unsigned char *)text);
        ww_text_add_bytes(copy, size ? text : "\uFFFD", size ? size : sizeof "\uFFFD" - 1);
        text += size ? size : 1;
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
