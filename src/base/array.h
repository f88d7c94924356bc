// Growable arrays in a scope. Start one as {0}, and always pass the same scope.
#pragma once

#include "base/scope.h"

#define WW_ARRAY(type)                                                                                       \
    struct {                                                                                                 \
        type *items;                                                                                         \
        size_t count, capacity;                                                                              \
    }

typedef WW_ARRAY(int32_t) ww_ints;

// A run of entries in another array.
typedef struct {
    uint32_t first, count;
} ww_span;

static inline void *ww_grow(ww_scope *scope, void *items, size_t *capacity, size_t wanted, size_t size) {
    if (items && wanted <= *capacity) {
        return items;
    }
    size_t doubled = *capacity < 4 ? 8 : 2 * *capacity;
    size_t grown = wanted > doubled ? wanted : doubled;
    items = ww_resize(scope, items, grown, size);
    *capacity = grown;
    return items;
}

#define WW_RESERVE(scope, array, wanted)                                                                     \
    ((array).items = ww_grow(scope, (array).items, &(array).capacity, wanted, sizeof *(array).items))

#define WW_PUSH(scope, array, ...)                                                                           \
    (WW_RESERVE(scope, array, (array).count + 1), (array).items[(array).count] = (__VA_ARGS__),              \
     (void)(array).count++)

#define WW_COUNT_OF(fixed) (sizeof(fixed) / sizeof *(fixed))
#define WW_MIN(a, b) ((a) < (b) ? (a) : (b))
#define WW_MAX(a, b) ((a) > (b) ? (a) : (b))
// -1, 0 or 1, for qsort. Break ties there: qsort is not stable.
#define WW_COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

// An index that refers to nothing.
enum { WW_NONE = -1 };
