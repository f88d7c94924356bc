// Disjoint sets over 0 .. count - 1. Each set is named by its smallest member.
#pragma once

#include "base/scope.h"

static inline int32_t *ww_sets_create(ww_scope *scope, size_t count) {
    int32_t *sets = WW_NEW(scope, int32_t, count);
    for (size_t i = 0; i < count; i++) {
        sets[i] = (int32_t)i;
    }
    return sets;
}

static inline int32_t ww_sets_find(int32_t *sets, int32_t member) {
    while (sets[member] != member) {
        sets[member] = sets[sets[member]];
        member = sets[member];
    }
    return member;
}

static inline void ww_sets_join(int32_t *sets, int32_t a, int32_t b) {
    a = ww_sets_find(sets, a);
    b = ww_sets_find(sets, b);
    sets[a < b ? b : a] = a < b ? a : b;
}
