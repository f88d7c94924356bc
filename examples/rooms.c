// Turns a scan into an IFC model, and lists its rooms. Usage: rooms SCAN MODEL.ifc
#include <stdio.h>
#include <wallwright.h>

static bool print_room(void *file, const ww_part *part) {
    if (part->kind == WW_PART_ROOM) {
        fprintf(file, "%s: %.1f m2\n", part->name, part->area);
    }
    return true;
}

int main(int count, char **arguments) {
    if (count != 3) {
        fputs("Usage: rooms SCAN MODEL.ifc\n", stderr);
        return 1;
    }
    const char *scan = arguments[1];
    ww_error error = {WW_ERROR_MEMORY, "out of memory"};
    ww_options *options = ww_options_create();
    ww_model *model = NULL;
    if (!options || ww_options_set(options, "name", "My house", &error) != WW_OK ||
        ww_reconstruct(&scan, 1, options, &model, &error) != WW_OK ||
        ww_model_write(model, arguments[2], &error) != WW_OK ||
        ww_model_parts(model, print_room, stdout, &error) != WW_OK) {
        fprintf(stderr, "%s\n", error.message);
    }
    ww_model_destroy(model);
    ww_options_destroy(options);
    return error.status;
}
