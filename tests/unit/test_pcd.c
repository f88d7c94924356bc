#include <lzf.h>

#include "base/text.h"
#include "support/collection.h"
#include "support/files.h"

#define XYZ "FIELDS x y z\nSIZE 4 4 4\nTYPE F F F\n"
#define TWO_POINTS XYZ "POINTS 2\nDATA ascii\n"

typedef enum { BINARY, PACKED, PACKED_WITHOUT_PADDING, LAYOUTS } layout;
enum { FIELDS = 9 };

static void add_field(ww_text *data, int field, size_t point, bool with_padding) {
    if (field == 0 || field == 8) {
        ww_text_add(data, with_padding ? "pad" : "");
    } else if (field == 3) {
        ww_text_add_bytes(data, &(double){5400000.001}, sizeof(double));
    } else if (field != 2) {
        ww_text_add_bytes(data, &(float){(float)(point + field)}, sizeof(float));
    }
}

static ww_text *make_file(ww_scope *scope, layout way, size_t count) {
    ww_text *file = ww_text_create(scope), *data = ww_text_create(scope);
    ww_text_printf(file,
                   "VERSION 0.7\nFIELDS _ x _ y z normal_x normal_y normal_z _\nSIZE 1 4 1 8 4 4 4 4 1\n"
                   "TYPE U F U F F F F F U\nCOUNT 3 1 0 1 1 1 1 1 3\nWIDTH %zu\nHEIGHT 1\n"
                   "VIEWPOINT 7 8 9 1 0 0 0\nPOINTS %zu\nDATA %s\n",
                   count, count, way == BINARY ? "binary" : "binary_compressed");
    for (size_t i = 0; i < count * FIELDS; i++) {
        add_field(way == BINARY ? file : data, (int)(way == BINARY ? i % FIELDS : i / count),
                  way == BINARY ? i / FIELDS : i % count, way != PACKED_WITHOUT_PADDING);
    }
    if (way != BINARY) {
        char *packed = WW_NEW(scope, char, 2 * data->size);
        uint32_t sizes[] = {lzf_compress(data->bytes, data->size, packed, 2 * data->size), data->size};
        ww_text_add_bytes(file, sizes, sizeof sizes);
        ww_text_add_bytes(file, packed, sizes[0]);
    }
    return file;
}

SCOPED_TEST(reads_binary_with_padding_fields) {
    enum { COUNT = 40000 };
    for (layout way = BINARY; way < LAYOUTS; way++) {
        ww_text *file = make_file(scope, way, COUNT);
        ww_text_add_bytes(file, "\0\0\0", 3); // files may be filled up to a whole page
        collection all = read_bytes(scope, file->bytes, file->size);
        assert_true(all.facts.is_single_precision);
        assert_true(all.points.count == COUNT && all.normals.count == COUNT && all.stations.count == COUNT);
        for (size_t i = 0; i < all.stations.count; i++) {
            assert_near(ww_length(ww_sub(all.points.items[i], (ww_vec3){i + 1, 5400000.001, i + 4})), 0, 0);
            assert_true(all.normals.items[i].z == (float)(i + 7) && all.stations.items[i].y == 8);
        }
    }
}

SCOPED_TEST(reads_text) {
    assert_two_points(scope, "# .PCD v.7\n" TWO_POINTS "1.5 2.25 0.75\n\n-4 5 6");
    assert_two_points(scope, "COLUMNS x y z\nPOINTS 2\nDATA ascii\n1,5 2,25 0,75\n-4 5 6\n");
    assert_two_points(scope, "FIELDS h Z Y X\nCOUNT 2 1 1 1\nWIDTH 1\nHEIGHT 2\nVIEWPOINT 9 9 9 1 0 0 0\n"
                             "DATA ascii\n0 0 0.75 2.25 1.5\n0 0 6 5 -4\n");
    assert_int_equal(read_text(scope, "VIEWPOINT 0 0 0 1 0 0 0\n" TWO_POINTS "1 2 3\n4 5 6\n").stations.count,
                     0);
}

SCOPED_TEST(names_the_place_and_the_cause) {
    static const char *const cases[][2] = {
        {XYZ, "ends in its header, at line 3"},
        {XYZ "POINTS -1\nDATA ascii\n", "invalid POINTS '-1' in line 4"},
        {XYZ "POINTS 1\nDATA zip\n", "invalid DATA 'zip'"},
        {XYZ "1 2 3\n", "entry '1 2 3' in line 4"},
        {XYZ "DATA ascii\n", "neither POINTS nor WIDTH"},
        {XYZ "COUNT 1 1\nDATA ascii\n", "too few values for COUNT in line 4"},
        {XYZ "COUNT 1 1 1 1\nDATA ascii\n", "more values for COUNT"},
        {XYZ "COUNT 1 1 0\nDATA ascii\n", "no FIELDS x, y and z"},
        {XYZ "COUNT 1 1 99999\nDATA ascii\n", "more than 262144 bytes"},
        {"FIELDS x y z\nSIZE 4 4 2\nDATA ascii\n", "field z the impossible SIZE 2"},
        {XYZ "POINTS 999999999999\nDATA binary\n0123456789abc", "in point 2 of 999999999999"},
        {XYZ "POINTS 1\nDATA binary_compressed\n~~~~~~~~", "are not its 1 points"},
        {TWO_POINTS "1 2 3\n", "in point 2 of 2"},
        {TWO_POINTS "1 2 3 4\n1 2 3\n", "line 6 has 4 values, but the header declares 3"},
        {TWO_POINTS "1 2 3\n4 5 6\n7 8 9\n", "more than its header declares"},
    };
    for (size_t i = 0; i < WW_COUNT_OF(cases); i++) {
        assert_refused(scope, cases[i][0], cases[i][1]);
    }
}

SCOPED_TEST(refuses_every_cut) {
    const char *folder = scratch_folder(scope);
    for (layout way = BINARY; way < LAYOUTS; way++) {
        const ww_text *file = make_file(scope, way, 3);
        for (size_t size = 64; size < file->size; size++) {
            const char *path =
                put_file(scope, folder, ww_format(scope, "%d-%zu", way, size), file->bytes, size);
            assert_fails(scope, try_path, path, WW_ERROR_INPUT, "is cut off");
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reads_binary_with_padding_fields), cmocka_unit_test(reads_text),
        cmocka_unit_test(names_the_place_and_the_cause), cmocka_unit_test(refuses_every_cut)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
