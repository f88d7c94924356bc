#include "base/text.h"

#include <locale.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/array.h"

static void make_room(ww_text *text, size_t added) {
    text->bytes = ww_grow(text->scope, text->bytes, &text->capacity, text->size + added + 1, 1);
}

ww_text *ww_text_create(ww_scope *scope) {
    ww_text *text = WW_NEW(scope, ww_text, 1);
    text->scope = scope;
    make_room(text, 255);
    ww_text_clear(text);
    return text;
}

void ww_text_clear(ww_text *text) {
    text->size = 0;
    text->bytes[0] = '\0';
}

void ww_text_add(ww_text *text, const char *string) {
    ww_text_add_bytes(text, string, strlen(string));
}

void ww_text_add_bytes(ww_text *text, const void *bytes, size_t size) {
    if (size == 0) {
        return;
    }
    make_room(text, size);
    memcpy(text->bytes + text->size, bytes, size);
    text->size += size;
    text->bytes[text->size] = '\0';
}

// Prints into the spare capacity, and returns the length that the whole would have, or -1.
__attribute__((format(printf, 2, 0))) static int try_print(ww_text *text, const char *format,
                                                           va_list arguments) {
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (!plain) {
        return -1;
    }
    locale_t before = uselocale(plain);
    int length = vsnprintf(text->bytes + text->size, text->capacity - text->size, format, arguments);
    uselocale(before);
    freelocale(plain);
    return length;
}

void ww_text_printf(ww_text *text, const char *format, ...) {
    for (;;) {
        va_list arguments;
        va_start(arguments, format);
        int length = try_print(text, format, arguments);
        va_end(arguments);
        if (length < 0) {
            ww_fail(text->scope, WW_ERROR_MEMORY, "out of memory");
        }
        if ((size_t)length < text->capacity - text->size) {
            text->size += (size_t)length;
            return;
        }
        make_room(text, (size_t)length);
    }
}

void ww_text_add_fixed(ww_text *text, double value, int decimals) {
    static const double scales[] = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9};
    double scaled = round(fabs(value) * scales[decimals]);
    if (!(scaled < 0x1p53)) {
        ww_text_printf(text, "%.*f", decimals, value);
        return;
    }
    char digits[24];
    size_t first = sizeof digits;
    uint64_t rest = (uint64_t)scaled;
    for (int place = 0; rest > 0 || place <= decimals; place++) {
        if (place == decimals && place > 0) {
            digits[--first] = '.';
        }
        digits[--first] = (char)('0' + rest % 10);
        rest /= 10;
    }
    if (value < 0 && scaled > 0) {
        digits[--first] = '-';
    }
    ww_text_add_bytes(text, digits + first, sizeof digits - first);
}
