#include <locale.h>
#include <math.h>
#include <string.h>

#include "base/array.h"
#include "base/text.h"
#include "support/harness.h"

SCOPED_TEST(grows_and_stays_terminated) {
    ww_text *text = ww_text_create(scope);
    assert_string_equal(text->bytes, "");
    for (int i = 0; i < 1000; i++) {
        ww_text_printf(text, "%03d", i);
        ww_text_add(text, ";");
    }
    ww_text_printf(text, "%9000s", "end");
    assert_int_equal(text->size, 13000);
    assert_int_equal(strlen(text->bytes), 13000);
    assert_memory_equal(text->bytes + 3992, "998;999; ", 9);
    ww_text_clear(text);
    ww_text_add_bytes(text, "a\0b", 3);
    assert_memory_equal(text->bytes, "a\0b", 4);
}

SCOPED_TEST(writes_fixed_decimals) {
    static const struct {
        double value;
        int decimals;
        const char *expected;
    } cases[] = {{0, 0, "0"},
                 {2.5, 0, "3"},
                 {-0.0004, 3, "0.000"},
                 {-0.05, 2, "-0.05"},
                 {9.9996, 3, "10.000"},
                 {1e-9, 9, "0.000000001"},
                 {5400000.1234, 4, "5400000.1234"},
                 {-1e20, 1, "-100000000000000000000.0"},
                 {INFINITY, 2, "inf"}};
    for (size_t i = 0; i < WW_COUNT_OF(cases); i++) {
        ww_text *text = ww_text_create(scope);
        ww_text_add_fixed(text, cases[i].value, cases[i].decimals);
        assert_string_equal(text->bytes, cases[i].expected);
    }
}

static void print_half(ww_scope *scope) {
    ww_text *text = ww_text_create(scope);
    ww_text_printf(text, "%g", 0.5);
    assert_string_equal(text->bytes, "0.5");
    assert_string_equal(ww_format(scope, "%g", 0.5), "0,5");
}

static void ignores_the_locale(void **state) {
    (void)state;
    if (!setlocale(LC_NUMERIC, "de_DE.UTF-8")) {
        skip();
    }
    run_in_scope(print_half);
    assert_non_null(setlocale(LC_NUMERIC, "C"));
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(grows_and_stays_terminated),
                                       cmocka_unit_test(writes_fixed_decimals),
                                       cmocka_unit_test(ignores_the_locale)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
