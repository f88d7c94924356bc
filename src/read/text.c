#include "read/text.h"

#include <string.h>

#include "base/array.h"
#include "read/number.h"

// What spreadsheets leave in empty cells, and the end mark of DOS.
static const char filler[] = " \t,;|\"\x1a";

// Such as #DIV/0!, #NAME? and #N/A, in any language.
static bool is_spreadsheet_error(const char *cell) {
    const char *end = cell + 1 + strspn(cell + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0");
    bool is_missing = ww_field_is((ww_field){cell, end}, "#N/A") || ww_field_is((ww_field){cell, end}, "#NV");
    return is_missing || (end > cell + 1 && (*end == '!' || *end == '?') && end[1] && strchr(",;\t", end[1]));
}

bool ww_is_comment(const char *line) {
    line = ww_skip_blanks(line);
    return (*line == '#' && !is_spreadsheet_error(line)) || *line == '%' ||
           (line[0] == '/' && line[1] == '/');
}

const char *ww_next_filled_line(ww_source *source) {
    for (const char *line; (line = ww_source_line(source));) {
        bool starts_number = (*line >= '0' && *line <= '9') || *line == '-';
        if (starts_number || (line[strspn(line, filler)] && !ww_is_comment(line))) {
            return line;
        }
    }
    return NULL;
}

static const char *skip_padding(const char *text, char separator) {
    while (*text == ' ' || (*text == '\t' && separator != '\t')) {
        text++;
    }
    return text;
}

static const char *closing_quote(const char *opening) {
    const char *quote = strchr(opening + 1, '"');
    while (quote && quote[1] == '"') {
        quote = strchr(quote + 2, '"');
    }
    return quote;
}

bool ww_next_field(const char **at, char separator, ww_field *field) {
    const char *start = *at ? skip_padding(*at, separator) : NULL;
    if (!start || (separator == ' ' && !*start)) {
        return false;
    }
    const char *quote = *start == '"' ? closing_quote(start) : NULL;
    const char *end = quote ? quote : start;
    char other = separator == ' ' ? '\t' : separator;
    while (*end && *end != separator && *end != other) {
        end++;
    }
    *at = *end ? end + 1 : NULL;
    while (end > start && ww_is_blank(end[-1])) {
        end--;
    }
    if (quote && quote + 1 == end) {
        start = ww_skip_blanks(start + 1);
        for (end = quote; end > start && ww_is_blank(end[-1]);) {
            end--;
        }
    }
    *field = (ww_field){start, end};
    return true;
}

bool ww_field_number(ww_field field, char decimal_mark, double *value) {
    size_t length = (size_t)(field.end - field.start);
    // With no comma of its own, the number must not run on into a comma that parts the fields.
    bool has_comma = decimal_mark == ',' && memchr(field.start, ',', length);
    if (length == 0 || (decimal_mark == ',' && (field.end[-1] == ',' || memchr(field.start, '.', length)))) {
        return false;
    }
    return ww_parse_number(field.start, has_comma ? ',' : '.', value) == field.end;
}

bool ww_field_is(ww_field field, const char *word) {
    const char *at = field.start;
    for (; at < field.end && ww_lower(*word) == ww_lower(*at); at++) {
        word++;
    }
    return at == field.end && !*word;
}

bool ww_parse_count(const char *text, uint64_t *count) {
    text += strspn(text, " \t\"");
    size_t length = strspn(text, "0123456789");
    if (length == 0 || length > 18 || text[length + strspn(text + length, filler)]) {
        return false;
    }
    *count = 0;
    for (size_t i = 0; i < length; i++) {
        *count = 10 * *count + (uint64_t)(text[i] - '0');
    }
    return true;
}

ww_excerpt ww_field_excerpt(ww_field field) {
    ww_excerpt excerpt = {{0}};
    size_t length = (size_t)(field.end - field.start), most = sizeof excerpt.text - sizeof "...";
    for (size_t i = 0; i < WW_MIN(length, most); i++) {
        char c = field.start[i];
        excerpt.text[i] = c >= ' ' && c <= '~' ? c : c == '\t' ? ' ' : '?';
    }
    if (length > most) {
        memcpy(excerpt.text + most, "...", sizeof "...");
    }
    return excerpt;
}

ww_excerpt ww_line_excerpt(const char *line) {
    return ww_field_excerpt((ww_field){line, line + strlen(line)});
}
