#include "support/collection.h"
#include "support/harness.h"

#define AXES "1 0 0\n0 1 0\n0 0 1\n"
#define UNTURNED "1 0 0 0\n0 1 0 0\n0 0 1 0\n"
#define UNMOVED "0 0 0\n" AXES UNTURNED "0 0 0 1\n"
// A quarter turn to the left, at (1, 2, 3).
#define TURNED "1 2 3\n0 1 0\n-1 0 0\n0 0 1\n0 1 0 0\n-1 0 0 0\n0 0 1 0\n1 2 3 1\n"

SCOPED_TEST(applies_poses_and_gives_stations) {
    static const char file[] = "2\n1\n" TURNED "0 0 0 0.5\n0.25 -0.5 -2.25 0.5 1 2 3\n"
                               "0\n0\n" UNMOVED "1\n1\n0 0 0\n" AXES UNTURNED "-4 0 0 1\n0 5 6 0.5\n";
    assert_two_points(scope, file);
    collection all = read_text(scope, file);
    assert_true(all.stations.count == 2 && all.stations.items[0].z == 3 && all.stations.items[1].x == -4);
    assert_two_points(scope, "Hall\n3\n1\n" UNMOVED "0 0 0 0,5\n1,5 2,25 0,75 0,5\n-4 5 6 0,5\n");
    assert_two_points(scope, "0\n0\n" UNMOVED "2\n1\n" UNMOVED "1.5 2.25 0.75 0.5\n-4 5 6 0.5\n");
}

SCOPED_TEST(gives_no_station_where_the_pose_was_left_out) {
    assert_int_equal(read_text(scope, "1\n1\n" UNMOVED "1 2 3 0.5\n").stations.count, 1);
    assert_int_equal(read_text(scope, "1\n1\n" UNMOVED "500000 5400000 3 0.5\n").stations.count, 0);
}

SCOPED_TEST(names_the_place_and_the_cause) {
    static const char *const cases[][2] = {
        {"1\n1\n0 0 0\n1 0", "ends at line 4, in the header of scan 1"},
        {"1\n1\n0 0 nan\n" AXES, "line 3 has '0 0 nan', where the header of scan 1 needs 3 numbers"},
        {"4000000000\n4000000000\n" UNMOVED "1 2 3 0.5\n", "after 1 of the 16000000000000000000 points"},
        {"1\n1\n" UNMOVED "1 2 3 0.5\n4 5 6 0.5\n", "line 12 has '4 5 6 0.5', where the header of scan 2"},
        {"2\n1\n" UNMOVED "1 2 3 0.5\n1\n1\n" UNMOVED, "too few values in line 12"},
        {"1\n1\n0 0 0\n" AXES "0 0 0 0\n0 0 0 0\n0 0 0 0\n0 0 0 1\n1 2 3 0.5\n", "flattens scan 1"},
    };
    for (size_t i = 0; i < WW_COUNT_OF(cases); i++) {
        assert_refused(scope, cases[i][0], cases[i][1]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(applies_poses_and_gives_stations),
                                       cmocka_unit_test(gives_no_station_where_the_pose_was_left_out),
                                       cmocka_unit_test(names_the_place_and_the_cause)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
