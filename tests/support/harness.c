#include "support/harness.h"

#include <math.h>

typedef struct {
    void (*body)(ww_scope *scope);
} test_call;

static void call_body(ww_scope *scope, void *data) {
    ((test_call *)data)->body(scope);
}

void run_in_scope(void (*body)(ww_scope *scope)) {
    ww_job job = {.threads = 2};
    ww_error error;
    test_call call = {body};
    if (ww_run(&job, call_body, &call, NULL, &error) != WW_OK) {
        fail_msg("%s", error.message);
    }
}

void check_near(double value, double expected, double tolerance, const char *file, int line) {
    if (!(fabs(value - expected) <= tolerance)) {
        fail_msg("%s:%d: %.9g is not within %g of %.9g", file, line, value, tolerance, expected);
    }
}
