#include "write/ifc_file.h"

#include "base/random.h"

enum { GLOBAL_ID_LENGTH = 22 };

// A version 4 UUID in IFC's base 64.
static void add_global_id(ww_ifc *ifc) {
    static const char digits[] = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$";
    ww_random random = ww_random_stream(ifc->identity, (uint64_t)ifc->step.entity_count);
    uint64_t high = (ww_random_bits(&random) & ~(uint64_t)0xf000) | 0x4000;
    uint64_t low = (ww_random_bits(&random) >> 2) | ((uint64_t)1 << 63);
    char id[GLOBAL_ID_LENGTH];
    for (size_t i = GLOBAL_ID_LENGTH; i-- > 0;) {
        id[i] = digits[low & 63];
        low = (low >> 6) | (high << 58);
        high >>= 6;
    }
    ww_text_add_bytes(ifc->step.text, id, sizeof id);
}

void ww_ifc_begin_rooted(ww_ifc *ifc, const char *type) {
    ww_step_begin(&ifc->step);
    ww_text_printf(ifc->step.text, "%s('", type);
    add_global_id(ifc);
    ww_text_add(ifc->step.text, "',$,");
}

int32_t ww_ifc_end_rooted(ww_ifc *ifc) {
    ww_text_add(ifc->step.text, ")");
    return ww_step_end(&ifc->step);
}

void ww_ifc_relate_one_to_many(ww_ifc *ifc, const char *relation, int32_t one, ww_ints many) {
    if (many.count) {
        ww_ifc_begin_rooted(ifc, relation);
        ww_text_printf(ifc->step.text, "$,$,#%d,", one);
        ww_step_add_references(&ifc->step, many);
        ww_ifc_end_rooted(ifc);
    }
}

void ww_ifc_relate_many_to_one(ww_ifc *ifc, const char *relation, ww_ints many, int32_t one) {
    if (many.count) {
        ww_ifc_begin_rooted(ifc, relation);
        ww_text_add(ifc->step.text, "$,$,");
        ww_step_add_references(&ifc->step, many);
        ww_text_printf(ifc->step.text, ",#%d", one);
        ww_ifc_end_rooted(ifc);
    }
}

void ww_ifc_enlist(ww_ifc *ifc, int32_t element, int32_t storey, ww_ifc_type *type) {
    WW_PUSH(ifc->plan.scope, ifc->storeys[storey].elements, element);
    WW_PUSH(ifc->plan.scope, type->occurrences, element);
}
