// Filling in a ww_error.
#pragma once

#include "wallwright.h"

// Both return `status`.
ww_status fail(ww_error *error, ww_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
// "cannot VERB 'NAME': " and the cause that errno gives.
ww_status fail_by_errno(ww_error *error, ww_status status, const char *verb, const char *name);
