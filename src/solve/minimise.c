#include "solve/minimise.h"

#include <Cbc_C_Interface.h>
#include <Clp_C_Interface.h>
#include <math.h>

double ww_minimise(ww_scope *scope, const ww_program *program, double deadline, bool *values) {
    int n = (int)program->variable_count;
    int m = (int)program->rows.count;
    ww_columns columns = ww_program_columns(scope, program);
    double *elements = WW_NEW(scope, double, program->terms.count);
    double *ones = WW_NEW(scope, double, n);
    double *lower = WW_NEW(scope, double, m);
    double *upper = WW_NEW(scope, double, m);
    for (size_t i = 0; i < program->terms.count; i++) {
        elements[i] = columns.coefficients[i];
    }
    for (int v = 0; v < n; v++) {
        ones[v] = 1;
    }
    for (int r = 0; r < m; r++) {
        lower[r] = program->rows.items[r].bound;
        upper[r] = program->rows.items[r].is_equation ? lower[r] : 1e30;
    }
    Cbc_Model *model = Cbc_newModel();
    Cbc_loadProblem(model, n, m, (int *)columns.first, columns.rows, elements, NULL, ones, program->costs,
                    lower, upper);
    for (int v = 0; v < n; v++) {
        Cbc_setInteger(model, v);
    }
    Cbc_setLogLevel(model, 0);
    Cbc_setParameter(model, "preprocess", "off");
    Cbc_setParameter(model, "heuristics", "off");
    Cbc_setParameter(model, "cuts", "off");
    Cbc_setMaximumSeconds(model, fmin(deadline - ww_now(), 1e7));
    Cbc_solve(model);
    const double *best = Cbc_bestSolution(model);
    for (int v = 0; best && v < n; v++) {
        values[v] = best[v] > 0.5;
    }
    double excess = Cbc_isProvenOptimal(model)
                        ? 0
                        : ww_program_cost(program, values) - Cbc_getBestPossibleObjValue(model);
    Cbc_deleteModel(model);
    return excess;
}
