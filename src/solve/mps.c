#include "solve/mps.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

enum { LONGEST_LINE = 96 };

typedef struct {
    ww_scope *scope;
    WW_ARRAY(char) text;
} writer;

__attribute__((format(printf, 2, 3))) static void put(writer *out, const char *format, ...) {
    WW_RESERVE(out->scope, out->text, out->text.count + LONGEST_LINE);
    va_list arguments;
    va_start(arguments, format);
    out->text.count += (size_t)vsnprintf(out->text.items + out->text.count, LONGEST_LINE, format, arguments);
    va_end(arguments);
}

// As digits and an exponent, since a decimal point would follow the locale.
static void put_cost(writer *out, double cost) {
    int exponent = fabs(cost) < 1e-100 ? 0 : (int)floor(log10(fabs(cost))) - 14;
    put(out, " cost %.0fe%d\n", cost * pow(10, -exponent), exponent);
}

static void put_columns(writer *out, const ww_program *program) {
    ww_scope *scratch = ww_scope_create(out->scope);
    ww_columns columns = ww_program_columns(scratch, program);
    for (size_t v = 0; v < program->variable_count; v++) {
        put(out, " x%zu", v);
        put_cost(out, program->costs[v]);
        for (uint32_t i = columns.first[v]; i < columns.first[v + 1]; i++) {
            put(out, " x%zu r%d %d\n", v, columns.rows[i], columns.coefficients[i]);
        }
    }
    ww_scope_destroy(scratch);
}

char *ww_mps_text(ww_scope *scope, const ww_program *program) {
    writer out = {.scope = scope};
    put(&out, "NAME wallwright FREE\nROWS\n N cost\n");
    for (size_t r = 0; r < program->rows.count; r++) {
        put(&out, " %c r%zu\n", program->rows.items[r].is_equation ? 'E' : 'G', r);
    }
    put(&out, "COLUMNS\n");
    put_columns(&out, program);
    put(&out, "RHS\n");
    if (program->offset != 0) {
        put(&out, " rhs");
        put_cost(&out, -program->offset);
    }
    for (size_t r = 0; r < program->rows.count; r++) {
        if (program->rows.items[r].bound) {
            put(&out, " rhs r%zu %d\n", r, program->rows.items[r].bound);
        }
    }
    put(&out, "BOUNDS\n");
    for (size_t v = 0; v < program->variable_count; v++) {
        put(&out, " BV bound x%zu\n", v);
    }
    put(&out, "ENDATA\n");
    return out.text.items;
}
