#include <math.h>
#include <stdlib.h>

#include "base/array.h"
#include "base/random.h"
#include "read/number.h"
#include "support/harness.h"

static double parse_all(const char *text) {
    double value = 0;
    assert_string_equal(ww_parse_number(text, ',', &value), "");
    return value;
}

SCOPED_TEST(agrees_with_strtod) {
    ww_random random = ww_random_stream(1, 0);
    for (int i = 0; i < 5000; i++) {
        double value = (ww_random_unit(&random) - 0.5) * pow(10, i % 12 - 3);
        const char *text = ww_format(scope, i % 2 ? "%.6f" : "%.14e", value);
        assert_true(parse_all(text) == strtod(text, NULL));
        assert_near(parse_all(ww_format(scope, "%.25g", value)), value, 5e-16 * fabs(value));
    }
}

static void takes_unusual_spellings(void **state) {
    (void)state;
    assert_true(parse_all("+.5") == 0.5 && parse_all("5.") == 5 && parse_all("-1,25E+002") == -125);
    assert_true(parse_all("1e99999999999") == INFINITY && parse_all("1e-99999999999") == 0);
    assert_true(parse_all("-Infinity") == -INFINITY && parse_all("1.#INF00") == INFINITY);
    assert_true(isnan(parse_all("NaN")) && isnan(parse_all("-nan(ind)")) && isnan(parse_all("1.#QNAN0")));
}

static void stops_where_the_number_does(void **state) {
    (void)state;
    static const char *const others[] = {"", "-", ".", "e5", " 1", "--1", "in"};
    double value = 0;
    for (size_t i = 0; i < WW_COUNT_OF(others); i++) {
        assert_null(ww_parse_number(others[i], '.', &value));
    }
    assert_string_equal(ww_parse_number("1,5", '.', &value), ",5");
    assert_string_equal(ww_parse_number("2e+", '.', &value), "e+");
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(agrees_with_strtod),
                                       cmocka_unit_test(takes_unusual_spellings),
                                       cmocka_unit_test(stops_where_the_number_does)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
