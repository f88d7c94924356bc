#include "read/e57_crc.h"
#include "read/read.h"
#include "support/harness.h"

// The check value of CRC-32C, and the ascending vector of RFC 3720, B.4.
static void assert_known_sums(const ww_crc32c *crc) {
    assert_int_equal(ww_crc32c_of(crc, (const uint8_t *)"123456789", 9), 0xe3069283);
    uint8_t ascending[32];
    for (size_t i = 0; i < sizeof ascending; i++) {
        ascending[i] = (uint8_t)i;
    }
    assert_int_equal(ww_crc32c_of(crc, ascending, sizeof ascending), 0x46dd794e);
    assert_int_equal(ww_crc32c_of(crc, ascending, 0), 0);
}

SCOPED_TEST(gives_the_published_sums_with_and_without_hardware) {
    ww_crc32c *crc = WW_NEW(scope, ww_crc32c, 1);
    ww_crc32c_prepare(crc);
    assert_known_sums(crc);
    crc->in_hardware = false;
    assert_known_sums(crc);
}

// The seed's normals equal its points before the pose, which turns them by the quaternion (1, 2, 0, 1).
static void check_posed(void *state, const ww_batch *batch) {
    size_t *count = state;
    for (size_t i = 0; i < batch->count; i++, ++*count) {
        double x = 3 * (double)*count / 7;
        double y = x + 1.0 / 7;
        double z = x + 2.0 / 7;
        ww_vec3 turned =
            ww_scale((ww_vec3){2 * x - y + 2 * z, x - 2 * y - 2 * z, 2 * x + 2 * y - z}, 1.0 / 3);
        assert_near(ww_length(ww_sub(batch->points[i], ww_add(turned, (ww_vec3){4, 5, 6}))), 0, 1e-4);
        assert_near(ww_length(ww_sub(ww_widen(batch->normals[i]), turned)), 0, 1e-5);
    }
}

SCOPED_TEST(poses_points_and_normals_in_order) {
    const char *path = SOURCE_FOLDER "/tests/fuzz/seeds/e57/posed.e57";
    size_t count = 0;
    ww_read_scans(scope, &path, 1, (ww_sink){.add = check_posed, .state = &count});
    assert_int_equal(count, 11);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(gives_the_published_sums_with_and_without_hardware),
        cmocka_unit_test(poses_points_and_normals_in_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
