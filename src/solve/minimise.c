#include "solve/minimise.h"

#include <math.h>
#include <string.h>

#include "solve/ascent.h"
#include "solve/equations.h"
#include "solve/regions.h"
#include "solve/rounding.h"

enum { WIDENING_SWEEPS = 100, FIRST_SWEEPS = 300 };

// The paper's solver stops at the same relative gap.
static double proof_tolerance(double cost) {
    return 1e-4 * fmax(fabs(cost), 1);
}

static void follow_reduced_costs(const ww_program *program, ww_dual *dual) {
    for (size_t v = 0; v < program->variable_count; v++) {
        dual->values[v] = dual->reduced_costs[v] < 0;
    }
}

// The simplex method leaves many reduced costs at 0 that need not be, and regions would grow through them
// all.
static void widen_margins(ww_scope *scope, const ww_program *program, const ww_columns *columns,
                          double deadline, ww_dual *dual) {
    size_t size = program->variable_count * sizeof(double);
    ww_dual copy = {dual->prices, dual->reduced_costs, memcpy(ww_alloc(scope, size, 1), dual->values, size)};
    ww_ascend(scope, program, columns, WIDENING_SWEEPS, deadline, &copy);
}

// Says whether the dual's values are now optimal.
static bool search(ww_scope *scope, const ww_program *program, const ww_columns *columns, double deadline,
                   ww_dual *dual, double *bound) {
    ww_ascend(scope, program, columns, FIRST_SWEEPS, deadline, dual);
    *bound = ww_dual_bound(program, dual);
    if (ww_now() >= deadline) {
        return false;
    }
    follow_reduced_costs(program, dual);
    if (!ww_settle_relaxation(scope, program, columns, deadline, dual, bound)) {
        return false;
    }
    if (ww_are_integral(dual->values, program->variable_count)) {
        return true;
    }
    widen_margins(scope, program, columns, deadline, dual);
    return ww_settle_integers(scope, program, columns, deadline, proof_tolerance(*bound) / 2, dual, bound);
}

double ww_minimise(ww_scope *scope, const ww_program *program, double deadline, bool *values) {
    ww_scope *scratch = ww_scope_create(scope);
    ww_program inequalities = ww_eliminate_equations(scratch, program);
    ww_columns columns = ww_program_columns(scratch, &inequalities);
    ww_dual dual = ww_dual_create(scratch, &inequalities);
    double bound = 0;
    if (search(scratch, &inequalities, &columns, deadline, &dual, &bound)) {
        for (size_t v = 0; v < program->variable_count; v++) {
            values[v] = dual.values[v] > 0.5;
        }
    } else {
        ww_round(scratch, &inequalities, &columns, &dual, values);
    }
    ww_scope_destroy(scratch);
    ww_satisfy_equations(program, values);
    double cost = ww_program_cost(program, values);
    return cost - bound > proof_tolerance(cost) ? cost - bound : 0;
}
