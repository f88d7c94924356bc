#include <string.h>

#include "base/array.h"
#include "base/random.h"
#include "base/text.h"
#include "support/collection.h"
#include "support/files.h"

#define XYZ "property float x\nproperty float y\nproperty float z\n"
#define TWO_POINTS "ply\nformat ascii 1.0\nelement vertex 2\n" XYZ "end_header\n"

typedef struct {
    const char *name;
    size_t size;
    double lowest; // of the test's values
} scalar_type;

static const char *const formats[] = {"ascii", "binary_little_endian", "binary_big_endian"};
static const scalar_type types[] = {{"uchar", 1, 150},   {"int", 4, -2e9},      {"char", 1, -100},
                                    {"short", 2, -3e4},  {"uint16", 2, 6e4},    {"uint", 4, 4e9},
                                    {"int64", 8, -1e12}, {"float32", 4, -0.25}, {"double", 8, 5400000.001}};

static void add_scalar(ww_text *file, size_t format, scalar_type type, double value) {
    if (format == 0) {
        ww_text_printf(file, "%.14g ", value);
        return;
    }
    union {
        double real;
        uint64_t bits;
    } wide = {value};
    union {
        float real;
        uint32_t bits;
    } narrow = {(float)value};
    uint64_t bits = type.name[0] == 'd'   ? wide.bits
                    : type.name[0] == 'f' ? narrow.bits
                                          : (uint64_t)(int64_t)value;
    for (size_t i = 0; i < type.size; i++) {
        uint8_t byte = (uint8_t)(bits >> 8 * (format == 1 ? i : type.size - 1 - i));
        ww_text_add_bytes(file, &byte, 1);
    }
}

static void add_list(ww_text *file, size_t format, size_t length) {
    add_scalar(file, format, types[0], (double)length);
    for (size_t i = 0; i < length; i++) {
        add_scalar(file, format, types[1], 7);
    }
    ww_text_add(file, format == 0 ? "\n" : "");
}

static double value_at(scalar_type type, size_t point, size_t column) {
    return type.lowest + (double)((point + column) % 97);
}

// Faces, vertices with normals and with z before x, and edges.
static ww_text *make_file(ww_scope *scope, size_t format, scalar_type type, size_t count, bool with_list) {
    static const char *const columns[] = {"z", "quality", "x", "y", "nx", "ny", "nz"};
    static const char list[] = "property list uchar int indices\n";
    ww_text *file = ww_text_create(scope);
    ww_text_printf(file, "ply\nformat %s 1.0\nelement face 1\n%selement vertex %zu\n", formats[format], list,
                   count);
    for (size_t i = 0; i < WW_COUNT_OF(columns); i++) {
        ww_text_printf(file, "property %s %s\n", type.name, columns[i]);
    }
    ww_text_printf(file, "%selement edge 1\n%send_header\n", with_list ? list : "", list);
    add_list(file, format, 3);
    for (size_t point = 0; point < count; point++) {
        for (size_t i = 0; i < WW_COUNT_OF(columns); i++) {
            add_scalar(file, format, type, value_at(type, point, i));
        }
        if (with_list) {
            add_list(file, format, point % 3);
        } else if (format == 0) {
            ww_text_add(file, "\n");
        }
    }
    add_list(file, format, 2);
    return file;
}

static void check_round_trip(ww_scope *scope, size_t format, scalar_type type, size_t count, bool with_list) {
    const ww_text *file = make_file(scope, format, type, count, with_list);
    collection all = read_bytes(scope, file->bytes, file->size);
    assert_int_equal(all.points.count, count);
    assert_int_equal(all.normals.count, count);
    for (size_t i = 0; i < all.points.count && i < all.normals.count; i++) {
        ww_vec3 expected = {value_at(type, i, 2), value_at(type, i, 3), value_at(type, i, 0)};
        assert_near(ww_length(ww_sub(all.points.items[i], expected)), 0, 1e-8);
        assert_near(all.normals.items[i].y, (float)value_at(type, i, 5), 0);
    }
}

SCOPED_TEST(reads_every_type_in_every_format) {
    for (size_t format = 0; format < WW_COUNT_OF(formats); format++) {
        for (size_t i = 0; i < 2 * WW_COUNT_OF(types); i++) {
            // The doubles fill the buffer more than once.
            check_round_trip(scope, format, types[i / 2], types[i / 2].name[0] == 'd' ? 12000 : 100, i % 2);
        }
    }
}

SCOPED_TEST(reads_text_as_people_save_it) {
    static const char file[] =
        "\xef\xbb\xbfply\r\nformat ascii 1.0\r\nMade by hand\r\nelement vertex 2\r\n\r\n"
        "property float X\r\nproperty\tfloat  Y \r\nproperty float Z\r\ncomment \xe9\r\n"
        "element nothing 999999999999999999\r\nend_header\r\n 1,5\t2 3 \r\n\r\nnan 5 6e0";
    collection all = read_bytes(scope, file, strlen(file));
    assert_int_equal(all.normals.count, 0);
    assert_true(all.points.count == 2 && all.points.items[0].x == 1.5 && all.points.items[1].z == 6);
}

SCOPED_TEST(reads_text_in_any_encoding) {
    assert_two_points(scope, TWO_POINTS "1.5 2.25 0.75\n-4 5 6\n");
}

SCOPED_TEST(tells_floats_from_text_that_only_declares_them) {
    assert_true(read_text(scope, TWO_POINTS "500000.03 5400000.5 1\n1 2 3\n").facts.is_single_precision);
    assert_false(read_text(scope, TWO_POINTS "500000.03 5400000.213 1\n1 2 3\n").facts.is_single_precision);
    for (size_t i = 7; i <= 8; i++) {
        const ww_text *file = make_file(scope, 1, types[i], 3, false);
        assert_int_equal(read_bytes(scope, file->bytes, file->size).facts.is_single_precision,
                         types[i].size == 4);
    }
}

SCOPED_TEST(names_the_place_and_the_cause) {
    static const char *const cases[][2] = {
        {"", "bad.ply' is empty"},
        {"plywood\n", "is not E57"},
        {"ply\nformat ascii 1.0\nelem", "is cut off: it ends in its header, at line 3"},
        {"ply\nformat utf8 1.0\n", "unknown format 'utf8' in line 2"},
        {"ply\nelement vertex -1\n", "invalid count '-1'"},
        {"ply\nelement vertex 99999999999999999999\n", "impossible count"},
        {"ply\nelement vertex 1\nproperty re\033l x\n", "unknown type 're?l' in line 3"},
        {"ply\n" XYZ, "no element for the property 'x'"},
        {"ply\nelement vertex 1\n" XYZ "1 2 3\n", "unknown keyword '1' in line 6"},
        {"ply\nelement vertex 1\n" XYZ "end_header\n", "no format line"},
        {"ply\nformat ascii 1.0\nelement vertex 1\nproperty float x\nend_header\n1\n", "x, y and z"},
        {"ply\nformat binary_big_endian 1.0\nelement vertex 999999999999\n" XYZ "end_header\n0123456789abc",
         "in vertex 2 of 999999999999"},
        {TWO_POINTS "1 2 3\n", "is cut off: it ends at byte 106, in vertex 2 of 2"},
        {TWO_POINTS "1 2 3\n4 5", "is cut off"},
        {TWO_POINTS "1 2\n4 5 6\n", "line 8: vertex 1 has too few values"},
        {TWO_POINTS "1 2 3\n4 5x 6\n", "line 9: vertex 2 has a value that is not a number"},
        {TWO_POINTS "1 2 3 4\n4 5 6\n", "more values"},
        {TWO_POINTS "1 2 3\n4 5 6\n7 8 9\n", "holds more than its header declares"},
    };
    const char *folder = scratch_folder(scope);
    for (size_t i = 0; i < WW_COUNT_OF(cases); i++) {
        const char *path = put_file(scope, folder, "bad.ply", cases[i][0], strlen(cases[i][0]));
        assert_fails(scope, try_path, path, WW_ERROR_INPUT, cases[i][1]);
    }
    const char *endless = ww_format(scope, "ply\n%300000s", "");
    assert_fails(scope, try_path, put_file(scope, folder, "long", endless, strlen(endless)), WW_ERROR_INPUT,
                 "line 2 is longer");
    assert_fails(scope, try_path, ww_format(scope, "%s/gone", folder), WW_ERROR_INPUT, "gone': No such file");
    assert_fails(scope, try_path, folder, WW_ERROR_INPUT, "Is a directory");
}

SCOPED_TEST(refuses_every_cut_and_survives_mutations) {
    const char *folder = scratch_folder(scope);
    ww_random random = ww_random_stream(1, 0);
    for (size_t format = 0; format < WW_COUNT_OF(formats); format++) {
        ww_text *file = make_file(scope, format, types[1], 3, format != 1);
        // Text may lose its last blanks.
        for (size_t size = 3; size < file->size - (format == 0 ? 2 : 0); size++) {
            const char *cut =
                put_file(scope, folder, ww_format(scope, "cut%zu-%zu", format, size), file->bytes, size);
            assert_fails(scope, try_path, cut, WW_ERROR_INPUT, "is cut off");
            char *changed = memcpy(WW_NEW(scope, char, file->size), file->bytes, file->size);
            changed[size] = (char)ww_random_bits(&random);
            const char *path =
                put_file(scope, folder, ww_format(scope, "odd%zu-%zu", format, size), changed, file->size);
            ww_error error;
            ww_status status = ww_try(scope, try_path, (void *)path, &error);
            assert_true(status == WW_OK || (status == WW_ERROR_INPUT && strstr(error.message, path)));
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(reads_every_type_in_every_format),
                                       cmocka_unit_test(reads_text_as_people_save_it),
                                       cmocka_unit_test(reads_text_in_any_encoding),
                                       cmocka_unit_test(tells_floats_from_text_that_only_declares_them),
                                       cmocka_unit_test(names_the_place_and_the_cause),
                                       cmocka_unit_test(refuses_every_cut_and_survives_mutations)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
