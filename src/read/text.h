// The lines and fields of text formats.
#pragma once

#include "read/source.h"

typedef struct {
    const char *start, *end; // without the blanks and quotes around it
} ww_field;

// A value as a message may repeat it: short, and in printable ASCII.
typedef struct {
    char text[44];
} ww_excerpt;

static inline bool ww_is_blank(char c) {
    return c == ' ' || c == '\t';
}

static inline char ww_lower(char c) {
    return c >= 'A' && c <= 'Z' ? (char)(c - 'A' + 'a') : c;
}

static inline const char *ww_skip_blanks(const char *text) {
    while (ww_is_blank(*text)) {
        text++;
    }
    return text;
}

bool ww_is_comment(const char *line);
// The next line that is neither empty nor a comment, or NULL at the end of the file.
const char *ww_next_filled_line(ww_source *source);

// Takes the field at `*at`, which becomes NULL after the last. The separator ' ' is any run of blanks.
bool ww_next_field(const char **at, char separator, ww_field *field);
// Whether the field is one number, with no other decimal mark than the one given.
bool ww_field_number(ww_field field, char decimal_mark, double *value);
// Whether the field is the given word, in either case.
bool ww_field_is(ww_field field, const char *word);
// Whether the text is one whole number of up to 18 digits, with at most empty fields after it.
bool ww_parse_count(const char *text, uint64_t *count);

ww_excerpt ww_field_excerpt(ww_field field);
ww_excerpt ww_line_excerpt(const char *line);
