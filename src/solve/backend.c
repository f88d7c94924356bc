#include "solve/backend.h"

#include <Cbc_C_Interface.h>
#include <Clp_C_Interface.h>
#include <math.h>
#include <pthread.h>
#include <string.h>

enum { PIVOTS_IN_SLICE = 2000, NODES_IN_FIRST_SLICE = 200 };
// Costs are about cubic metres, and the solvers' tolerances would swallow those of small cells.
static const double cost_scale = 1e3;

typedef struct {
    int variable_count, row_count;
    CoinBigIndex *starts;
    int *rows;
    double *elements, *ones, *costs, *bounds;
} coin_arrays;

static coin_arrays to_coin(ww_scope *scope, const ww_program *program) {
    size_t count = program->variable_count;
    ww_columns columns = ww_program_columns(scope, program);
    coin_arrays coin = {(int)count,
                        (int)program->rows.count,
                        WW_NEW(scope, CoinBigIndex, count + 1),
                        columns.rows,
                        WW_NEW(scope, double, program->terms.count),
                        WW_NEW(scope, double, count),
                        WW_NEW(scope, double, count),
                        WW_NEW(scope, double, program->rows.count)};
    for (size_t v = 0; v < count; v++) {
        coin.starts[v + 1] = (CoinBigIndex)columns.first[v + 1];
        coin.ones[v] = 1;
        coin.costs[v] = cost_scale * program->costs[v];
    }
    for (size_t t = 0; t < program->terms.count; t++) {
        coin.elements[t] = columns.coefficients[t];
    }
    for (size_t r = 0; r < program->rows.count; r++) {
        coin.bounds[r] = program->rows.items[r].bound;
    }
    return coin;
}

static void delete_simplex(void *simplex) {
    Clp_deleteModel(simplex);
}

// Clp_dual, unlike Clp_initialSolve, installs no signal handler.
bool ww_backend_relaxed(ww_scope *scope, const ww_program *program, double deadline, double *values) {
    ww_scope *scratch = ww_scope_create(scope);
    coin_arrays coin = to_coin(scratch, program);
    Clp_Simplex *simplex = Clp_newModel();
    ww_defer(scratch, delete_simplex, simplex);
    Clp_setLogLevel(simplex, 0);
    Clp_loadProblem(simplex, coin.variable_count, coin.row_count, coin.starts, coin.rows, coin.elements, NULL,
                    coin.ones, coin.costs, coin.bounds, NULL);
    Clp_scaling(simplex, 0);
    Clp_setMaximumIterations(simplex, PIVOTS_IN_SLICE);
    bool solved = false;
    while (!solved && ww_now() < deadline) {
        ww_progress(scratch, 0.5);
        Clp_dual(simplex, 0);
        solved = Clp_isProvenOptimal(simplex);
        if (!solved && !Clp_isIterationLimitReached(simplex)) {
            ww_fail(scratch, WW_ERROR_INTERNAL, "Clp gave up with status %d", Clp_status(simplex));
        }
    }
    if (solved) {
        memcpy(values, Clp_getColSolution(simplex), program->variable_count * sizeof *values);
    }
    ww_scope_destroy(scratch);
    return solved;
}

// Cbc 2.10 reads its arguments through global variables, so one model may live at a time.
static pthread_mutex_t cbc_lock = PTHREAD_MUTEX_INITIALIZER;

typedef enum { SOLVED, STOPPED, FAILED } outcome;

static outcome branch_and_cut(const coin_arrays *coin, int most_nodes, double deadline, double *values) {
    pthread_mutex_lock(&cbc_lock);
    Cbc_Model *model = Cbc_newModel();
    Cbc_loadProblem(model, coin->variable_count, coin->row_count, coin->starts, coin->rows, coin->elements,
                    NULL, coin->ones, coin->costs, coin->bounds, NULL);
    for (int v = 0; v < coin->variable_count; v++) {
        Cbc_setInteger(model, v);
    }
    Cbc_setLogLevel(model, 0);
    // With these on, Cbc goes through Clp_initialSolve, which replaces the handler of SIGINT.
    Cbc_setParameter(model, "preprocess", "off");
    Cbc_setParameter(model, "presolve", "off");
    Cbc_setParameter(model, "heuristics", "off");
    Cbc_setParameter(model, "cuts", "off");
    Cbc_setParameter(model, "timeMode", "elapsed");
    Cbc_setMaximumNodes(model, most_nodes);
    Cbc_setMaximumSeconds(model, fmin(fmax(deadline - ww_now(), 0), 1e8));
    Cbc_solve(model);
    outcome result = Cbc_status(model) == 1 || ww_now() >= deadline ? STOPPED : FAILED;
    if (Cbc_isProvenOptimal(model) && ww_now() < deadline) {
        memcpy(values, Cbc_getColSolution(model), (size_t)coin->variable_count * sizeof *values);
        result = SOLVED;
    }
    Cbc_deleteModel(model);
    pthread_mutex_unlock(&cbc_lock);
    return result;
}

// Cbc can be neither interrupted nor resumed, so it starts afresh with ever more nodes.
bool ww_backend_integral(ww_scope *scope, const ww_program *program, double deadline, double *values) {
    ww_scope *scratch = ww_scope_create(scope);
    coin_arrays coin = to_coin(scratch, program);
    outcome result = STOPPED;
    for (double nodes = NODES_IN_FIRST_SLICE; result == STOPPED && ww_now() < deadline; nodes *= 4) {
        ww_progress(scratch, 0.75);
        result = branch_and_cut(&coin, (int)fmin(nodes, INT32_MAX), deadline, values);
    }
    if (result == FAILED) {
        ww_fail(scratch, WW_ERROR_INTERNAL, "Cbc gave up");
    }
    ww_scope_destroy(scratch);
    return result == SOLVED;
}
