// Failures of system calls.
#pragma once

#include <string.h>

#include "base/scope.h"

// Fails with "cannot ACTION 'PATH': CAUSE", where `code` is an errno value.
static inline _Noreturn void ww_fail_on_file(ww_scope *scope, ww_status status, const char *action,
                                             const char *path, int code) {
    char cause[256] = "unknown error";
    (void)strerror_r(code, cause, sizeof cause);
    ww_fail(scope, status, "cannot %s '%s': %s", action, path, cause);
}
