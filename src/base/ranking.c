#include "base/ranking.h"

#include <stdlib.h>

#include "base/array.h"

typedef struct {
    double key;
    int32_t index;
} entry;

static int compare_entries(const void *left, const void *right) {
    const entry *a = left;
    const entry *b = right;
    return a->key != b->key ? WW_COMPARE(a->key, b->key) : WW_COMPARE(a->index, b->index);
}

int32_t *ww_rank(ww_scope *scope, const double *keys, size_t count) {
    int32_t *order = WW_NEW(scope, int32_t, count);
    entry *entries = WW_NEW(scope, entry, count);
    for (size_t i = 0; i < count; i++) {
        entries[i] = (entry){keys[i], (int32_t)i};
    }
    qsort(entries, count, sizeof *entries, compare_entries);
    for (size_t i = 0; i < count; i++) {
        order[i] = entries[i].index;
    }
    ww_free(entries);
    return order;
}

static int compare_values(const void *left, const void *right) {
    return WW_COMPARE(*(const double *)left, *(const double *)right);
}

void ww_sort(double *values, size_t count) {
    if (count > 1) {
        qsort(values, count, sizeof *values, compare_values);
    }
}

double ww_quantile(double *values, size_t count, double share) {
    if (!count) {
        return 0;
    }
    ww_sort(values, count);
    return values[WW_MIN((size_t)(share * (double)count), count - 1)];
}
