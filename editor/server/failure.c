#include "failure.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

ww_status fail(ww_error *error, ww_status status, const char *format, ...) {
    va_list values;
    va_start(values, format);
    (void)vsnprintf(error->message, sizeof error->message, format, values);
    va_end(values);
    return error->status = status;
}

ww_status fail_by_errno(ww_error *error, ww_status status, const char *verb, const char *name) {
    char cause[128] = "";
    (void)strerror_r(errno, cause, sizeof cause);
    return fail(error, status, "cannot %s '%s': %s", verb, name, cause);
}
