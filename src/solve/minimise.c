#include "solve/minimise.h"

#include <math.h>
#include <string.h>

#include "solve/equations.h"
#include "solve/regions.h"
#include "solve/rounding.h"

static const double proof_tolerance = 1e-6;

double ww_minimise(ww_scope *scope, const ww_program *program, double deadline, bool *values) {
    ww_scope *scratch = ww_scope_create(scope);
    ww_program inequalities = ww_eliminate_equations(scratch, program);
    ww_columns columns = ww_program_columns(scratch, &inequalities);
    ww_dual dual = ww_dual_ascend(scratch, &inequalities, &columns, deadline);
    ww_relaxation relaxation = ww_solve_regions(scratch, &inequalities, &columns, &dual, deadline);
    if (relaxation.optimal) {
        for (size_t v = 0; v < program->variable_count; v++) {
            values[v] = relaxation.values[v] > 0.5;
        }
    } else {
        ww_round(scratch, &inequalities, &columns, &dual, relaxation.values, values);
    }
    ww_scope_destroy(scratch);
    ww_satisfy_equations(program, values);
    double cost = ww_program_cost(program, values);
    double excess = cost - relaxation.bound;
    return excess > proof_tolerance * fmax(fabs(cost), 1) ? excess : 0;
}
