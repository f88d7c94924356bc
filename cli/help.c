#include "help.h"

#include "wallwright.h"

static void print_options(FILE *stream, const ww_options *defaults, bool advanced) {
    for (size_t i = 0; ww_option_at(i); i++) {
        const ww_option_info *option = ww_option_at(i);
        if (option->advanced != advanced) {
            continue;
        }
        char value[64] = "";
        (void)fprintf(stream, "  --%s %s", option->name, option->unit);
        if (defaults && ww_options_get(defaults, option->name, value, sizeof value, NULL) == WW_OK &&
            *value) {
            (void)fprintf(stream, " (default: %s)", value);
        }
        (void)fprintf(stream, "\n      %s\n", option->help);
    }
}

void print_help(FILE *stream) {
    ww_options *defaults = ww_options_create();
    (void)fputs(
        "Usage: wallwright reconstruct SCAN... -o MODEL.ifc [OPTION...]\n"
        "       wallwright edit SCAN... [--edits FILE] [--port N] [OPTION...]\n"
        "       wallwright info FILE [--json]\n"
        "       wallwright --help | --version\n"
        "\n"
        "Turns an indoor laser scan into an IFC model of walls, slabs and rooms.\n"
        "Scans are E57, LAS, LAZ, PLY, PCD, PTS, PTX or XYZ files. Several, or a folder, make one cloud.\n"
        "'edit' serves a page on this machine for correcting the model, on port N or any free one. It keeps\n"
        "the corrections in FILE, or else in NAME.edits.json beside the first scan.\n"
        "'info' describes one file.\n"
        "\n"
        "Options:\n"
        "  -o, --output FILE\n"
        "      A file to write; may be repeated. The extension chooses: .ifc, .glb or .obj (model),\n"
        "      .svg or .dxf (plans), .json (elements), .csv (rooms), .ply (cloud), .html (report)\n",
        stream);
    print_options(stream, defaults, false);
    (void)fputs("\nAdvanced options:\n", stream);
    print_options(stream, defaults, true);
    ww_options_destroy(defaults);
}
