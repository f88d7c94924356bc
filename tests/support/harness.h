// cmocka, and a scope for each test.
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/scope.h"

// Runs `body` in a fresh scope with two threads. A ww_fail inside it fails the test.
void run_in_scope(void (*body)(ww_scope *scope));

// Defines a cmocka test whose body has `ww_scope *scope`.
#define SCOPED_TEST(name)                                                                                    \
    static void name##_body(ww_scope *scope);                                                                \
    static void name(void **state) {                                                                         \
        (void)state;                                                                                         \
        run_in_scope(name##_body);                                                                           \
    }                                                                                                        \
    static void name##_body(ww_scope *scope)

#define assert_near(value, expected, tolerance) check_near(value, expected, tolerance, __FILE__, __LINE__)
void check_near(double value, double expected, double tolerance, const char *file, int line);
