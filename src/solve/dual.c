#include "solve/dual.h"

#include <math.h>
#include <string.h>

enum { MOST_SWEEPS = 500 };
static const double notable_share = 0.2; // of a reduced cost: a smaller change wakes no row
static const double negligible_change = 1e-9;

typedef struct {
    const ww_program *program;
    const ww_columns *columns;
    ww_dual dual;
    double *announced; // each reduced cost when it last woke its rows
    bool *awake;       // for each row
    double *sorted;
} ascent;

// A row asks for some number of its terms to be at their best. Between the gain of the last term that it
// needs and that of the next, every price gives the best bound; the middle leaves both a margin for other
// rows.
static double best_step(const ascent *a, ww_row row) {
    const ww_term *terms = ww_row_terms(a->program, row);
    int32_t needed = row.bound;
    double least = INFINITY;
    double second = INFINITY;
    for (size_t t = 0; t < row.count; t++) {
        double cost = a->dual.reduced_costs[terms[t].variable] * terms[t].coefficient;
        double larger = WW_MAX(cost, least);
        second = WW_MIN(second, larger);
        least = WW_MIN(least, cost);
        needed += terms[t].coefficient < 0;
        a->sorted[t] = cost;
    }
    if (needed > 1) {
        for (size_t t = 1; t < row.count; t++) {
            double moved = a->sorted[t];
            size_t at = t;
            for (; at > 0 && a->sorted[at - 1] > moved; at--) {
                a->sorted[at] = a->sorted[at - 1];
            }
            a->sorted[at] = moved;
        }
        least = a->sorted[needed - 1];
        second = needed < (int32_t)row.count ? a->sorted[needed] : INFINITY;
    }
    // A row that needs every term has no upper end. It offers a margin as large as the problem's own scale.
    return second < INFINITY ? (least + second) / 2 : least + 1;
}

static void announce(ascent *a, int32_t variable) {
    double now = a->dual.reduced_costs[variable];
    if (fabs(now - a->announced[variable]) > notable_share * fabs(now) + negligible_change) {
        a->announced[variable] = now;
        for (uint32_t i = a->columns->first[variable]; i < a->columns->first[variable + 1]; i++) {
            a->awake[a->columns->rows[i]] = true;
        }
    }
}

static void reprice(ascent *a, size_t r) {
    ww_row row = a->program->rows.items[r];
    double step = best_step(a, row);
    step = WW_MAX(step, -a->dual.prices[r]);
    if (step != 0) {
        a->dual.prices[r] += step;
        const ww_term *terms = ww_row_terms(a->program, row);
        for (size_t t = 0; t < row.count; t++) {
            a->dual.reduced_costs[terms[t].variable] -= step * terms[t].coefficient;
            announce(a, terms[t].variable);
        }
    }
    a->awake[r] = false;
}

// Returns how many rows were awake.
static size_t sweep(ascent *a, bool forwards) {
    size_t count = a->program->rows.count;
    size_t visited = 0;
    for (size_t i = 0; i < count; i++) {
        size_t r = forwards ? i : count - 1 - i;
        if (a->awake[r]) {
            reprice(a, r);
            visited++;
        }
    }
    return visited;
}

ww_dual ww_dual_ascend(ww_scope *scope, const ww_program *program, const ww_columns *columns,
                       double deadline) {
    size_t count = program->variable_count;
    size_t row_count = program->rows.count;
    ww_dual dual = {WW_NEW(scope, double, row_count), WW_NEW(scope, double, count)};
    memcpy(dual.reduced_costs, program->costs, count * sizeof(double));
    ww_scope *scratch = ww_scope_create(scope);
    ascent a = {program,
                columns,
                dual,
                WW_NEW(scratch, double, count),
                WW_NEW(scratch, bool, row_count),
                WW_NEW(scratch, double, count)};
    memset(a.awake, true, row_count);
    for (int i = 0; i < MOST_SWEEPS && ww_now() < deadline; i++) {
        ww_progress(scope, 0);
        if (!sweep(&a, i % 2 == 0)) {
            break;
        }
    }
    ww_scope_destroy(scratch);
    return dual;
}

double ww_dual_bound(const ww_program *program, const ww_dual *dual) {
    double bound = program->offset;
    for (size_t r = 0; r < program->rows.count; r++) {
        bound += dual->prices[r] * program->rows.items[r].bound;
    }
    for (size_t v = 0; v < program->variable_count; v++) {
        bound += WW_MIN(dual->reduced_costs[v], 0);
    }
    return bound;
}
