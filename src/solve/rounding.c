#include "solve/rounding.h"

#include <math.h>
#include <stdlib.h>

#include "solve/assignment.h"

typedef struct {
    int32_t variable;
    bool value;
    double confidence;
} wish;

// Ones come first: they are rooms and walls, and a zero could rule them out.
static int compare_wishes(const void *left, const void *right) {
    const wish *a = left;
    const wish *b = right;
    if (a->value != b->value) {
        return b->value - a->value;
    }
    return a->confidence != b->confidence ? WW_COMPARE(b->confidence, a->confidence)
                                          : WW_COMPARE(a->variable, b->variable);
}

// Grants each wish that propagation cannot refute, or else the opposite. What allows neither stays open.
static void dive(ww_scope *scope, ww_assignment *assignment, const ww_dual *dual) {
    size_t count = assignment->program->variable_count;
    wish *wishes = WW_NEW(scope, wish, count);
    for (size_t v = 0; v < count; v++) {
        wishes[v] = (wish){(int32_t)v, dual->values[v] > 0.5, fabs(dual->reduced_costs[v])};
    }
    qsort(wishes, count, sizeof *wishes, compare_wishes);
    for (size_t i = 0; i < count; i++) {
        if (!ww_assign(assignment, wishes[i].variable, wishes[i].value)) {
            ww_assign(assignment, wishes[i].variable, !wishes[i].value);
        }
    }
}

// The cheapest variable to clear so that a broken row comes closer to holding, or WW_NONE if it holds.
static int32_t find_culprit(const ww_program *program, ww_row row, const bool *values) {
    const ww_term *terms = ww_row_terms(program, row);
    int32_t culprit = WW_NONE;
    int32_t sum = 0;
    for (size_t t = 0; t < row.count; t++) {
        int32_t v = terms[t].variable;
        sum += values[v] * terms[t].coefficient;
        if (values[v] && terms[t].coefficient < 0 &&
            (culprit == WW_NONE || program->costs[v] > program->costs[culprit])) {
            culprit = v;
        }
    }
    return sum < row.bound ? culprit : WW_NONE;
}

// Clears variables until every row holds, as they do at the latest when all are 0.
static void repair(ww_scope *scope, const ww_program *program, const ww_columns *columns, bool *values) {
    ww_ints pending = {0};
    for (size_t r = 0; r < program->rows.count; r++) {
        WW_PUSH(scope, pending, (int32_t)r);
        while (pending.count) {
            ww_row row = program->rows.items[pending.items[--pending.count]];
            int32_t culprit = find_culprit(program, row, values);
            if (culprit != WW_NONE) {
                values[culprit] = false;
                for (uint32_t i = columns->first[culprit]; i < columns->first[culprit + 1]; i++) {
                    WW_PUSH(scope, pending, columns->rows[i]);
                }
            }
        }
    }
}

void ww_round(ww_scope *scope, const ww_program *program, const ww_columns *columns, const ww_dual *dual,
              bool *values) {
    ww_scope *scratch = ww_scope_create(scope);
    ww_assignment assignment = ww_assignment_create(scratch, program);
    dive(scratch, &assignment, dual);
    for (size_t v = 0; v < program->variable_count; v++) {
        values[v] = assignment.values[v] == 1;
    }
    repair(scratch, program, columns, values);
    ww_scope_destroy(scratch);
}
