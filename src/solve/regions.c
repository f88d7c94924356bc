#include "solve/regions.h"

#include <math.h>
#include <string.h>

#include "base/parallel.h"
#include "base/sets.h"
#include "solve/backend.h"

enum { FIRST_BUDGET = 16 };
static const double value_tolerance = 1e-6;
static const double price_tolerance = 1e-9;

typedef enum { PRICED, NEWLY_ENFORCED, ENFORCED } row_state;

// Enforced rows that share variables, and those variables.
typedef struct {
    ww_ints rows, variables;
    bool has_grown;
    bool is_solved;
} region;

typedef struct {
    const ww_program *program;
    const ww_columns *columns;
    const ww_dual *dual;
    double deadline;
    double *values;
    bool wants_integers;

    uint8_t *row_states;
    bool *is_core;   // for each variable: whether all its rows are enforced
    double *costs;   // for each variable: its cost less the prices of its terms in priced rows
    int32_t *sets;   // the variables of each region
    int32_t *places; // of each variable in its region
    WW_ARRAY(region) regions;
} search;

static double slack_of(const search *s, size_t r) {
    ww_row row = s->program->rows.items[r];
    const ww_term *terms = ww_row_terms(s->program, row);
    double slack = -row.bound;
    for (size_t t = 0; t < row.count; t++) {
        slack += terms[t].coefficient * s->values[terms[t].variable];
    }
    return slack;
}

static bool is_unsettled(const search *s, size_t r) {
    double slack = s->row_states[r] == PRICED ? slack_of(s, r) : 0;
    return slack < -value_tolerance || (slack > value_tolerance && s->dual->prices[r] > price_tolerance);
}

static double relaxed_cost(const search *s) {
    double cost = s->program->offset;
    for (size_t v = 0; v < s->program->variable_count; v++) {
        cost += s->costs[v] * s->values[v];
    }
    for (size_t r = 0; r < s->program->rows.count; r++) {
        cost += s->row_states[r] == PRICED ? s->dual->prices[r] * s->program->rows.items[r].bound : 0;
    }
    return cost;
}

// Growing

// A binary heap of variables, the least decided first.
typedef struct {
    ww_scope *scope;
    const double *reduced_costs;
    ww_ints heap;
} frontier;

static bool precedes(const frontier *f, int32_t a, int32_t b) {
    return fabs(f->reduced_costs[a]) < fabs(f->reduced_costs[b]);
}

static void frontier_add(frontier *f, int32_t variable) {
    size_t at = f->heap.count;
    WW_PUSH(f->scope, f->heap, variable);
    for (; at > 0 && precedes(f, variable, f->heap.items[(at - 1) / 2]); at = (at - 1) / 2) {
        f->heap.items[at] = f->heap.items[(at - 1) / 2];
    }
    f->heap.items[at] = variable;
}

static int32_t frontier_take(frontier *f) {
    int32_t *heap = f->heap.items;
    int32_t first = heap[0];
    int32_t last = heap[--f->heap.count];
    size_t at = 0;
    for (size_t child = 1; child < f->heap.count; at = child, child = 2 * child + 1) {
        child += child + 1 < f->heap.count && precedes(f, heap[child + 1], heap[child]);
        if (!precedes(f, heap[child], last)) {
            break;
        }
        heap[at] = heap[child];
    }
    heap[at] = last;
    return first;
}

static void enforce(search *s, size_t r, frontier *f) {
    ww_row row = s->program->rows.items[r];
    const ww_term *terms = ww_row_terms(s->program, row);
    s->row_states[r] = NEWLY_ENFORCED;
    for (size_t t = 0; t < row.count; t++) {
        s->costs[terms[t].variable] += s->dual->prices[r] * terms[t].coefficient;
        ww_sets_join(s->sets, terms[0].variable, terms[t].variable);
        if (!s->is_core[terms[t].variable]) {
            frontier_add(f, terms[t].variable);
        }
    }
}

// Enforces a row, and those of the `budget` least decided variables around it.
static void grow_from(search *s, size_t r, size_t budget, frontier *f) {
    f->heap.count = 0;
    enforce(s, r, f);
    while (budget && f->heap.count) {
        int32_t variable = frontier_take(f);
        budget -= !s->is_core[variable];
        s->is_core[variable] = true;
        for (uint32_t i = s->columns->first[variable]; i < s->columns->first[variable + 1]; i++) {
            if (s->row_states[s->columns->rows[i]] == PRICED) {
                enforce(s, (size_t)s->columns->rows[i], f);
            }
        }
    }
}

// Says whether any row was unsettled.
static bool grow(ww_scope *scope, search *s, size_t budget) {
    frontier f = {scope, s->dual->reduced_costs, {0}};
    bool grown = false;
    for (size_t r = 0; r < s->program->rows.count; r++) {
        if (is_unsettled(s, r)) {
            grow_from(s, r, budget, &f);
            grown = true;
        }
    }
    return grown;
}

// Solving

static void list_regions(ww_scope *scope, search *s) {
    size_t count = s->program->variable_count;
    int32_t *numbers = WW_NEW(scope, int32_t, count); // of the region that a set's name stands for, from 1
    memset(&s->regions, 0, sizeof s->regions);
    for (size_t r = 0; r < s->program->rows.count; r++) {
        if (s->row_states[r] != PRICED) {
            int32_t set =
                ww_sets_find(s->sets, ww_row_terms(s->program, s->program->rows.items[r])->variable);
            if (!numbers[set]) {
                WW_PUSH(scope, s->regions, (region){0});
                numbers[set] = (int32_t)s->regions.count;
            }
            region *home = &s->regions.items[numbers[set] - 1];
            WW_PUSH(scope, home->rows, (int32_t)r);
            home->has_grown = home->has_grown || s->row_states[r] == NEWLY_ENFORCED;
            s->row_states[r] = ENFORCED;
        }
    }
    for (int32_t v = 0; (size_t)v < count; v++) {
        int32_t number = numbers[ww_sets_find(s->sets, v)];
        if (number) {
            region *home = &s->regions.items[number - 1];
            s->places[v] = (int32_t)home->variables.count;
            WW_PUSH(scope, home->variables, v);
        }
    }
}

static ww_program program_of(ww_scope *scope, const search *s, const region *part) {
    ww_program program = ww_program_create(scope, part->variables.count);
    for (size_t i = 0; i < part->variables.count; i++) {
        program.costs[i] = s->costs[part->variables.items[i]];
    }
    for (size_t i = 0; i < part->rows.count; i++) {
        ww_row row = s->program->rows.items[part->rows.items[i]];
        const ww_term *terms = ww_row_terms(s->program, row);
        for (size_t t = 0; t < row.count; t++) {
            ww_program_add_term(scope, &program, s->places[terms[t].variable], terms[t].coefficient);
        }
        ww_program_end_row(scope, &program, row.bound, false);
    }
    return program;
}

static bool is_integral(const double *values, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (fabs(values[i] - round(values[i])) > value_tolerance) {
            return false;
        }
    }
    return true;
}

static bool solve_region(ww_scope *scope, search *s, const region *part) {
    size_t count = part->variables.count;
    ww_program program = program_of(scope, s, part);
    double *values = WW_NEW(scope, double, count);
    for (size_t i = 0; i < count; i++) {
        values[i] = s->values[part->variables.items[i]];
    }
    if (part->has_grown && !ww_backend_relaxed(scope, &program, s->deadline, values)) {
        return false;
    }
    if (s->wants_integers && !is_integral(values, count) &&
        !ww_backend_integral(scope, &program, s->deadline, values)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        s->values[part->variables.items[i]] = values[i];
    }
    return true;
}

static void solve_some_regions(ww_scope *worker, void *data, size_t begin, size_t end) {
    search *s = data;
    for (size_t i = begin; i < end; i++) {
        ww_scope *scratch = ww_scope_create(worker);
        s->regions.items[i].is_solved = solve_region(scratch, s, &s->regions.items[i]);
        ww_scope_destroy(scratch);
    }
}

static bool solve_all_regions(ww_scope *scope, search *s) {
    list_regions(scope, s);
    ww_parallel_for(scope, s->regions.count, 1, solve_some_regions, s);
    bool solved = true;
    for (size_t i = 0; i < s->regions.count; i++) {
        solved = solved && s->regions.items[i].is_solved;
    }
    return solved;
}

ww_relaxation ww_solve_regions(ww_scope *scope, const ww_program *program, const ww_columns *columns,
                               const ww_dual *dual, double deadline) {
    size_t count = program->variable_count;
    ww_relaxation result = {WW_NEW(scope, double, count), ww_dual_bound(program, dual), false};
    search s = {program,
                columns,
                dual,
                deadline,
                result.values,
                .row_states = WW_NEW(scope, uint8_t, program->rows.count),
                .is_core = WW_NEW(scope, bool, count),
                .costs = WW_NEW(scope, double, count),
                .sets = ww_sets_create(scope, count),
                .places = WW_NEW(scope, int32_t, count)};
    for (size_t v = 0; v < count; v++) {
        s.costs[v] = dual->reduced_costs[v];
        s.values[v] = s.costs[v] < 0;
    }
    bool in_time = true;
    for (double budget = FIRST_BUDGET; in_time && !result.optimal; budget = fmin(budget * 2, (double)count)) {
        ww_scope *scratch = ww_scope_create(scope);
        if (!grow(scratch, &s, (size_t)budget)) {
            result.optimal = s.wants_integers || is_integral(s.values, count);
            s.wants_integers = true;
            budget = FIRST_BUDGET;
        }
        in_time = result.optimal || solve_all_regions(scratch, &s);
        result.bound = in_time ? relaxed_cost(&s) : result.bound;
        ww_scope_destroy(scratch);
    }
    return result;
}
