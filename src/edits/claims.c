#include "edits/claims.h"

#include "base/sets.h"

static const char CONFLICT[] = "one needs a room where the other allows none";

static int32_t favourite_room(const ww_priors *priors, size_t cell) {
    ww_room_offer best = {WW_NONE, priors->outside[cell]};
    for (uint32_t i = 0; i < priors->cell_offers[cell].count; i++) {
        ww_room_offer offer = priors->offers[priors->cell_offers[cell].first + i];
        best = offer.prior > best.prior ? offer : best;
    }
    return best.room;
}

ww_claims ww_claims_create(ww_scope *scope, const ww_complex *complex, const ww_priors *priors,
                           const ww_labelling *labelling, size_t edit_count) {
    ww_claims claims = {scope,
                        complex,
                        priors,
                        WW_NEW(scope, ww_cell_claim, complex->cell_count),
                        ww_sets_create(scope, priors->room_count + edit_count),
                        .label_count = priors->room_count};
    for (size_t i = 0; i < complex->cell_count; i++) {
        claims.cells[i].room = labelling ? labelling->cell_room[i] : favourite_room(priors, i);
    }
    return claims;
}

// Adds to `cells` those that constraint 2 puts in the same room, but for what is claimed as a room already.
// Says false if they reach the box.
static bool drag_along(ww_claims *claims, ww_ints *cells) {
    size_t visit = ++claims->visit;
    bool is_closed = true;
    for (size_t next = 0; next < cells->count; next++) {
        int32_t cell = cells->items[next];
        for (uint32_t i = 0; i < claims->complex->cells[cell].faces.count && !claims->cells[cell].inside;
             i++) {
            int32_t before = ww_cell_face(claims->complex, cell, i)->positive;
            is_closed &= before != WW_NONE;
            if (before != WW_NONE && before != cell && claims->cells[before].visit != visit) {
                claims->cells[before].visit = visit;
                WW_PUSH(claims->scope, *cells, before);
            }
        }
    }
    return is_closed;
}

static void offer(ww_claims *claims, int32_t cell, int32_t room) {
    ww_ints *offers = &claims->cells[cell].offers;
    if (!offers->count || offers->items[offers->count - 1] != room) {
        WW_PUSH(claims->scope, *offers, room);
    }
}

static void demand(ww_claims *claims, const ww_edit *edit, ww_demand_kind kind, int32_t index) {
    WW_PUSH(claims->scope, claims->demands, (ww_demand){kind, index, edit->number});
}

void ww_claim_room(ww_claims *claims, const ww_edit *edit, int32_t cell, int32_t room) {
    ww_ints cells = {0};
    WW_PUSH(claims->scope, cells, cell);
    if (cell == WW_NONE || !drag_along(claims, &cells)) {
        ww_refuse_edit(claims->scope, edit,
                       edit->kind == WW_EDIT_NO_WALL
                           ? "would open a room, since no other wall lies behind; draw one with add_wall"
                           : "needs a room where no wall can close it; draw one with add_wall");
    }
    if (!claims->cells[cell].inside) {
        demand(claims, edit, WW_DEMAND_ROOM, cell);
    }
    for (size_t i = 0; i < cells.count && room == WW_NONE; i++) {
        room = claims->cells[cells.items[i]].room;
    }
    room = room == WW_NONE ? (int32_t)claims->label_count++ : room;
    for (size_t i = 0; i < cells.count; i++) {
        ww_cell_claim *claim = &claims->cells[cells.items[i]];
        if (claim->outside == edit) {
            ww_refuse_edit(claims->scope, edit, "cannot close the hallway before it");
        }
        if (claim->outside) {
            ww_refuse_pair(claims->scope, claim->outside, edit, CONFLICT);
        }
        claim->inside = claim->inside ? claim->inside : edit;
        claim->room = claim->room == WW_NONE ? room : claim->room;
        ww_sets_join(claims->labels, claim->room, room);
        offer(claims, cells.items[i], room);
    }
    ww_free(cells.items);
}

void ww_claim_outside(ww_claims *claims, const ww_edit *edit, int32_t cell) {
    ww_cell_claim *claim = &claims->cells[cell];
    if (claim->inside) {
        ww_refuse_pair(claims->scope, claim->inside, edit, CONFLICT);
    }
    if (!claim->outside) {
        *claim = (ww_cell_claim){.room = WW_NONE, .outside = edit};
        demand(claims, edit, WW_DEMAND_OUTSIDE, cell);
    }
}

void ww_claim_wall(ww_claims *claims, const ww_edit *edit, int32_t cell, int32_t entry) {
    ww_claim_outside(claims, edit, cell);
    demand(claims, edit, WW_DEMAND_WALL, entry);
}

void ww_wish_room(ww_claims *claims, ww_ints cells, int32_t room) {
    ww_ints offered = {0};
    for (size_t i = 0; i < cells.count; i++) {
        ww_cell_claim *claim = &claims->cells[cells.items[i]];
        if (!claim->outside) {
            claim->room = claim->inside ? claim->room : room;
            claim->is_wished = true;
            WW_PUSH(claims->scope, offered, cells.items[i]);
        }
    }
    drag_along(claims, &offered);
    for (size_t i = 0; i < offered.count; i++) {
        offer(claims, offered.items[i], room);
    }
    ww_free(offered.items);
}

typedef WW_ARRAY(ww_room_offer) offer_list;

// Keeps the offers from `first` on in order, with one for each set of labels.
static void add_offer(ww_claims *claims, offer_list *offers, size_t first, int32_t label, float prior) {
    ww_room_offer added = {ww_sets_find(claims->labels, label), prior};
    for (size_t i = first; i < offers->count; i++) {
        ww_room_offer held = offers->items[i];
        if (held.room == added.room) {
            offers->items[i].prior += added.prior;
            return;
        }
        if (held.room > added.room) {
            offers->items[i] = added;
            added = held;
        }
    }
    WW_PUSH(claims->scope, *offers, added);
}

ww_priors ww_claimed_priors(ww_claims *claims) {
    const ww_priors *scanned = claims->priors;
    size_t count = claims->complex->cell_count;
    ww_priors priors = {.room_count = claims->label_count,
                        .cell_offers = WW_NEW(claims->scope, ww_span, count),
                        .outside = WW_NEW(claims->scope, float, count),
                        .support = scanned->support,
                        .demands = claims->demands.items,
                        .demand_count = claims->demands.count};
    offer_list offers = {0};
    for (size_t cell = 0; cell < count; cell++) {
        const ww_cell_claim *claim = &claims->cells[cell];
        size_t first = offers.count;
        for (uint32_t i = 0; i < scanned->cell_offers[cell].count; i++) {
            ww_room_offer own = scanned->offers[scanned->cell_offers[cell].first + i];
            add_offer(claims, &offers, first, own.room, claim->is_wished ? 0 : own.prior);
        }
        for (size_t i = 0; i < claim->offers.count; i++) {
            add_offer(claims, &offers, first, claim->offers.items[i], 0);
        }
        if (claim->is_wished) {
            add_offer(claims, &offers, first, claim->room, 1);
        }
        priors.outside[cell] = claim->is_wished ? 0 : scanned->outside[cell];
        priors.cell_offers[cell] = (ww_span){(uint32_t)first, (uint32_t)(offers.count - first)};
    }
    priors.offers = offers.items;
    priors.offer_count = offers.count;
    return priors;
}
