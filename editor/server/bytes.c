#include "bytes.h"

#include <stdlib.h>
#include <string.h>

void add_bytes(bytes *run, const void *data, size_t size) {
    if (run->is_short || size == 0) {
        return;
    }
    if (size > run->capacity - run->size) {
        size_t capacity = run->size + size + run->size / 2;
        char *grown = realloc(run->data, capacity);
        if (!grown) {
            run->is_short = true;
            return;
        }
        run->data = grown;
        run->capacity = capacity;
    }
    memcpy(run->data + run->size, data, size);
    run->size += size;
}
