// Coordinate ascent on the dual, under the relative interior rule (Werner, Prusa and Dlask, 2020). That alone
// stalls short of the optimum, so it runs inside the proximal point method (Rockafellar, 1976): a spring ties
// each variable to its last value. Rows sleep until one of their variables changes notably.
#include "solve/ascent.h"

#include <math.h>
#include <stdlib.h>

enum { SWEEPS_FOR_EACH_ANCHOR = 3, LEAST_SWEEPS = 2 * SWEEPS_FOR_EACH_ANCHOR, COST_SAMPLES = 4096 };
static const double notable_share_of_margin = 0.6;
static const double notable_change_of_value = 1e-2;

typedef struct {
    const ww_program *program;
    const ww_columns *columns;
    double stiffness;
    double *prices, *anchors;
    double *pulls;     // reduced cost - stiffness * (anchor - 1/2). The value is 1/2 - pull / stiffness
    double *announced; // each variable's pull when it last woke its rows
    uint64_t *awake;   // a bit for each row
    uint64_t *moved;   // a bit for each variable whose anchor may be out of date
    double *row_pulls; // on the terms of the row in hand
} ascent;

static int compare_doubles(const void *a, const void *b) {
    return WW_COMPARE(*(const double *)a, *(const double *)b);
}

// Twice the median cost.
double ww_usual_stiffness(const ww_program *program) {
    double sizes[COST_SAMPLES];
    size_t count = 0;
    for (size_t v = 0; v < program->variable_count; v += program->variable_count / COST_SAMPLES + 1) {
        sizes[count] = fabs(program->costs[v]);
        count += sizes[count] > 0;
    }
    qsort(sizes, count, sizeof *sizes, compare_doubles);
    return count ? 2 * sizes[count / 2] : 1;
}

static void sort_few(double *numbers, size_t count) {
    for (size_t i = 1; i < count; i++) {
        double moved = numbers[i];
        size_t at = i;
        for (; at > 0 && numbers[at - 1] > moved; at--) {
            numbers[at] = numbers[at - 1];
        }
        numbers[at] = moved;
    }
}

// The change of price at which a row's terms add up to `needed`. As the price rises, each term goes from 0 to
// 1 over a range of width `stiffness` about its pull. Where a whole interval will do, its middle leaves the
// terms on both sides a margin for their other rows.
static double balancing_step(double *pulls, size_t count, size_t needed, double stiffness) {
    sort_few(pulls, count);
    if (needed >= count) {
        return pulls[count - 1] + stiffness + 1; // no upper end: any wide margin will do
    }
    if (pulls[needed] - pulls[needed - 1] >= stiffness) {
        return (pulls[needed] + pulls[needed - 1]) / 2;
    }
    size_t full = 0;
    size_t begun = 1;
    double rising_pulls = pulls[0];
    for (;;) {
        double next_begins = begun < count ? pulls[begun] : INFINITY;
        double next_fills = full < begun ? pulls[full] + stiffness : INFINITY;
        if (full < begun) {
            double level = ((double)(needed - full) * stiffness + rising_pulls) / (double)(begun - full);
            if (level <= WW_MIN(next_begins, next_fills) || full == needed) {
                return level - stiffness / 2;
            }
        }
        if (next_begins < next_fills) {
            rising_pulls += pulls[begun++];
        } else {
            rising_pulls -= pulls[full++];
        }
    }
}

static double best_step(const ascent *a, ww_row row, double price) {
    const ww_term *terms = ww_row_terms(a->program, row);
    int32_t needed = row.bound; // of the terms, at the greater of their two values
    double least = INFINITY;
    double second = INFINITY;
    for (size_t t = 0; t < row.count; t++) {
        double pull = a->pulls[terms[t].variable] * terms[t].coefficient;
        double larger = WW_MAX(pull, least);
        second = WW_MIN(second, larger);
        least = WW_MIN(least, pull);
        needed += terms[t].coefficient < 0;
        a->row_pulls[t] = pull;
    }
    // Most rows need one term, and only their two cheapest matter.
    double step = (least + second) / 2;
    bool is_simple =
        needed == 1 && row.count > 1 && (row.count == 2 || second - least >= a->stiffness || step <= -price);
    step = is_simple ? step : balancing_step(a->row_pulls, row.count, (size_t)needed, a->stiffness);
    return WW_MAX(step, -price);
}

static void set_bit(uint64_t *bits, size_t index) {
    bits[index / 64] |= UINT64_C(1) << index % 64;
}

static void change_pull(ascent *a, size_t variable, double change) {
    a->pulls[variable] += change;
    set_bit(a->moved, variable);
}

static void reprice(ascent *a, size_t r) {
    ww_row row = a->program->rows.items[r];
    double step = best_step(a, row, a->prices[r]);
    if (step != 0) {
        a->prices[r] += step;
        const ww_term *terms = ww_row_terms(a->program, row);
        for (size_t t = 0; t < row.count; t++) {
            change_pull(a, (size_t)terms[t].variable, -step * terms[t].coefficient);
        }
    }
}

// Returns how many rows were awake.
static size_t sweep(ascent *a, bool forwards) {
    size_t word_count = (a->program->rows.count + 63) / 64;
    size_t visited = 0;
    for (size_t i = 0; i < word_count; i++) {
        size_t word = forwards ? i : word_count - 1 - i;
        for (uint64_t ahead = UINT64_MAX, due = 0; (due = a->awake[word] & ahead); visited++) {
            int place = forwards ? __builtin_ctzll(due) : 63 - __builtin_clzll(due);
            uint64_t bit = UINT64_C(1) << place;
            reprice(a, 64 * word + (size_t)place);
            a->awake[word] &= ~bit;
            ahead = forwards ? ~(bit | (bit - 1)) : bit - 1;
        }
    }
    return visited;
}

static void move_anchor(ascent *a, size_t v) {
    double value = WW_MAX(0, WW_MIN(0.5 - a->pulls[v] / a->stiffness, 1));
    if (value != a->anchors[v]) {
        change_pull(a, v, a->stiffness * (a->anchors[v] - value));
        a->anchors[v] = value;
    }
}

static void wake_rows_if_notable(ascent *a, size_t v) {
    double margin = fabs(a->pulls[v]) - a->stiffness / 2;
    double notable = notable_share_of_margin * WW_MAX(margin, 0) + notable_change_of_value * a->stiffness;
    if (fabs(a->pulls[v] - a->announced[v]) > notable) {
        a->announced[v] = a->pulls[v];
        for (uint32_t i = a->columns->first[v]; i < a->columns->first[v + 1]; i++) {
            set_bit(a->awake, (size_t)a->columns->rows[i]);
        }
    }
}

// Once for each sweep and in order, since waking at each change would mostly wait for memory.
static void follow_up(ascent *a, bool moves_anchors) {
    for (size_t word = 0; word <= a->program->variable_count / 64; word++) {
        uint64_t due = a->moved[word];
        a->moved[word] = moves_anchors ? 0 : due;
        for (; due; due &= due - 1) {
            size_t v = 64 * word + (size_t)__builtin_ctzll(due);
            if (moves_anchors) {
                move_anchor(a, v);
            }
            wake_rows_if_notable(a, v);
        }
    }
}

static ascent begin(ww_scope *scope, const ww_program *program, const ww_columns *columns, double stiffness,
                    ww_dual *dual) {
    size_t count = program->variable_count;
    ascent a = {program,
                columns,
                stiffness,
                dual->prices,
                dual->values,
                .pulls = WW_NEW(scope, double, count),
                .announced = WW_NEW(scope, double, count),
                .awake = WW_NEW(scope, uint64_t, program->rows.count / 64 + 1),
                .moved = WW_NEW(scope, uint64_t, count / 64 + 1),
                .row_pulls = WW_NEW(scope, double, UINT16_MAX)};
    for (size_t v = 0; v < count; v++) {
        double pull = dual->reduced_costs[v] - a.stiffness * (a.anchors[v] - 0.5);
        a.pulls[v] = a.announced[v] = pull;
        set_bit(a.moved, v);
    }
    for (size_t r = 0; r < program->rows.count; r++) {
        set_bit(a.awake, r);
    }
    return a;
}

void ww_ascend(ww_scope *scope, const ww_program *program, const ww_columns *columns, double stiffness,
               int most_sweeps, double deadline, ww_dual *dual) {
    ww_scope *scratch = ww_scope_create(scope);
    ascent a = begin(scratch, program, columns, stiffness, dual);
    int idle_sweeps = 0;
    for (int i = 0; i < most_sweeps && idle_sweeps < 4 * SWEEPS_FOR_EACH_ANCHOR; i++) {
        if (i >= LEAST_SWEEPS && ww_now() >= deadline) {
            break;
        }
        ww_progress(scope, (double)i / most_sweeps);
        size_t visited = sweep(&a, i % 2 == 0);
        idle_sweeps = visited ? 0 : idle_sweeps + 1;
        follow_up(&a, (i + 1) % SWEEPS_FOR_EACH_ANCHOR == 0);
    }
    for (size_t v = 0; v < program->variable_count; v++) {
        dual->reduced_costs[v] = a.pulls[v] + a.stiffness * (a.anchors[v] - 0.5);
    }
    ww_scope_destroy(scratch);
}
