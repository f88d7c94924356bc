// Reconstructs a scan, gives the model each list of edits in turn, and exports it to standard output.
// Usage: edit_in_turn SCAN EXTENSION JSON...
#include <stdio.h>

#include "wallwright.h"

static bool print(void *stream, const void *bytes, size_t size) {
    return fwrite(bytes, 1, size, stream) == size;
}

int main(int count, char **words) {
    ww_model *model = NULL;
    if (count < 3 || ww_reconstruct((const char *[]){words[1]}, 1, NULL, &model, NULL) != WW_OK) {
        return 1;
    }
    for (int i = 3; i < count; i++) {
        ww_error error;
        if (ww_model_edit(model, words[i], NULL, &error) != WW_OK) {
            (void)fprintf(stderr, "%s\n", error.message);
        }
    }
    ww_status status = ww_model_export(model, words[2], print, stdout, NULL);
    ww_model_destroy(model);
    return (int)status;
}
