#include "write/json_tree.h"

#include <errno.h>
#include <stdlib.h>

static void require(ww_scope *scope, bool succeeded) {
    if (!succeeded) {
        ww_fail(scope, WW_ERROR_MEMORY, "out of memory");
    }
}

// Jansson does not always name a failed allocation as the cause, but errno does.
static json_t *checked(ww_scope *scope, json_t *value, const json_error_t *error) {
    if (!value) {
        require(scope, errno != ENOMEM);
        ww_fail(scope, WW_ERROR_INTERNAL, "the model holds a value that JSON cannot: %s", error->text);
    }
    return value;
}

static void release(void *value) {
    json_decref(value);
}

json_t *ww_json(ww_scope *scope, const char *format, ...) {
    json_error_t error;
    va_list values;
    va_start(values, format);
    errno = 0;
    json_t *value = json_vpack_ex(&error, 0, format, values);
    va_end(values);
    ww_defer(scope, release, checked(scope, value, &error));
    return value;
}

int ww_json_push(ww_scope *scope, json_t *array, const char *format, ...) {
    json_error_t error;
    va_list values;
    va_start(values, format);
    errno = 0;
    json_t *value = json_vpack_ex(&error, 0, format, values);
    va_end(values);
    require(scope, json_array_append_new(array, checked(scope, value, &error)) == 0);
    return (int)json_array_size(array) - 1;
}

void ww_json_set(ww_scope *scope, json_t *object, const char *key, json_t *value) {
    require(scope, json_object_set(object, key, value) == 0);
}

void ww_text_add_json(ww_text *out, const json_t *value, int digits) {
    char *dumped = json_dumps(value, JSON_COMPACT | JSON_REAL_PRECISION(digits));
    require(out->scope, dumped);
    ww_defer(out->scope, free, dumped);
    ww_text_add(out, dumped);
}
