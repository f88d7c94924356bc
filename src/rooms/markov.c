// A visibility graph is a thin sample of a dense one. Flow on such a sample returns to where it began more
// often than it meets other flow, so MCL alone shatters a large room into single nodes. Nodes are therefore
// first gathered into small groups, between which the edges add up to the dense graph again.
#include "rooms/markov.h"

#include <math.h>
#include <string.h>

#include "base/array.h"
#include "base/parallel.h"
#include "base/random.h"
#include "base/sets.h"

enum {
    KEPT = 48, // entries in a column of the flow matrix
    FIRST_GROUP_SIZE = 24,
    LATER_GROUP_SIZE = 4,
    SWEEPS = 4,
    MOST_ROUNDS = 100,
};
static const float least_flow = 1e-3F;    // as a share of the column's largest
static const float settled_chaos = 1e-3F; // van Dongen's measure of how far a column is from its limit
static const float diffuse_share = 0.8F;  // a node with less of its weight in KEPT edges cannot be pruned

// Sums by key, for one node at a time. All that is added is positive.
typedef struct {
    float *sums;
    int32_t *keys;
    size_t count;
} tally;

static tally tally_create(ww_scope *scope, size_t key_count) {
    return (tally){WW_NEW(scope, float, key_count), WW_NEW(scope, int32_t, key_count + 1), 0};
}

static inline void tally_add(tally *t, int32_t key, float amount) {
    t->keys[t->count] = key;
    t->count += t->sums[key] == 0;
    t->sums[key] += amount;
}

static void tally_clear(tally *t) {
    while (t->count) {
        t->sums[t->keys[--t->count]] = 0;
    }
}

static void tally_edges(tally *t, const ww_graph *graph, size_t node, const int32_t *labels) {
    for (size_t e = graph->first_edge[node]; e < graph->first_edge[node + 1]; e++) {
        tally_add(t, labels[graph->neighbours[e]], graph->weights[e]);
    }
}

// Renames labels, which are below `count`, in the order of their first nodes.
static ww_clusters number_clusters(ww_scope *scope, int32_t *labels, size_t count) {
    int32_t *numbers = WW_NEW(scope, int32_t, count);
    int32_t used = 0;
    for (size_t i = 0; i < count; i++) {
        if (!numbers[labels[i]]) {
            numbers[labels[i]] = ++used;
        }
        labels[i] = numbers[labels[i]] - 1;
    }
    ww_free(numbers);
    return (ww_clusters){labels, (size_t)used};
}

// The graph between clusters. The edges within a cluster become its loop.
static ww_graph contract(ww_scope *scope, const ww_graph *graph, ww_clusters clusters) {
    size_t *last = WW_NEW(scope, size_t, clusters.count); // lists of members, counted from 1
    size_t *earlier = WW_NEW(scope, size_t, graph->node_count);
    for (size_t i = 0; i < graph->node_count; i++) {
        earlier[i] = last[clusters.of_node[i]];
        last[clusters.of_node[i]] = i + 1;
    }
    size_t *first_edge = WW_NEW(scope, size_t, clusters.count + 1);
    ww_ints neighbours = {0};
    WW_ARRAY(float) weights = {0};
    tally t = tally_create(scope, clusters.count);
    for (size_t c = 0; c < clusters.count; c++) {
        for (size_t member = last[c]; member; member = earlier[member - 1]) {
            tally_edges(&t, graph, member - 1, clusters.of_node);
        }
        for (size_t i = 0; i < t.count; i++) {
            WW_PUSH(scope, neighbours, t.keys[i]);
            WW_PUSH(scope, weights, t.sums[t.keys[i]]);
        }
        first_edge[c + 1] = neighbours.count;
        tally_clear(&t);
    }
    return (ww_graph){clusters.count, first_edge, neighbours.items, weights.items};
}

// The flow matrix

typedef struct {
    size_t count;
    int32_t targets[KEPT];
    float flows[KEPT];
    float chaos;
} column;

// Moves the keys of the KEPT largest sums to the front (Hoare's selection).
static void select_largest(tally *t) {
    ptrdiff_t low = 0;
    ptrdiff_t high = (ptrdiff_t)t->count - 1;
    while (low < KEPT && KEPT <= high) {
        float pivot = t->sums[t->keys[KEPT]];
        ptrdiff_t i = low;
        ptrdiff_t j = high;
        while (i <= j) {
            while (t->sums[t->keys[i]] > pivot) {
                i++;
            }
            while (t->sums[t->keys[j]] < pivot) {
                j--;
            }
            if (i <= j) {
                int32_t key = t->keys[i];
                t->keys[i++] = t->keys[j];
                t->keys[j--] = key;
            }
        }
        low = j < KEPT ? i : low;
        high = j < KEPT ? high : j;
    }
}

static void prune_and_inflate(tally *t, float inflation, column *out) {
    select_largest(t);
    size_t kept = WW_MIN(t->count, KEPT);
    float largest = 0;
    for (size_t i = 0; i < kept; i++) {
        largest = WW_MAX(largest, t->sums[t->keys[i]]);
    }
    float total = 0;
    out->count = 0;
    for (size_t i = 0; i < kept; i++) {
        float flow = powf(t->sums[t->keys[i]] / largest, inflation);
        if (flow >= least_flow) {
            out->targets[out->count] = t->keys[i];
            out->flows[out->count++] = flow;
            total += flow;
        }
    }
    float squares = 0;
    for (size_t i = 0; i < out->count; i++) {
        out->flows[i] /= total;
        squares += out->flows[i] * out->flows[i];
    }
    out->chaos = (1 / total - squares) * (float)out->count;
    tally_clear(t);
}

// As in `mcl`, each node has a loop at least as heavy as its heaviest edge.
static column *first_flow(ww_scope *scope, const ww_graph *graph) {
    column *columns = WW_NEW(scope, column, graph->node_count);
    int32_t *selves = ww_sets_create(scope, graph->node_count);
    tally t = tally_create(scope, graph->node_count);
    for (size_t node = 0; node < graph->node_count; node++) {
        tally_edges(&t, graph, node, selves);
        float heaviest = t.count ? 0 : 1;
        for (size_t i = 0; i < t.count; i++) {
            heaviest = WW_MAX(heaviest, t.sums[t.keys[i]]);
        }
        tally_add(&t, (int32_t)node, heaviest - t.sums[node]);
        prune_and_inflate(&t, 1, &columns[node]);
    }
    return columns;
}

typedef struct {
    column *from, *to;
    size_t count;
    float inflation;
} flow_round;

static void expand_columns(ww_scope *worker, void *data, size_t begin, size_t end) {
    const flow_round *round = data;
    ww_scope *scratch = ww_scope_create(worker);
    tally t = tally_create(scratch, round->count);
    for (size_t node = begin; node < end; node++) {
        const column *first = &round->from[node];
        for (size_t i = 0; i < first->count; i++) {
            const column *second = &round->from[first->targets[i]];
            for (size_t j = 0; j < second->count; j++) {
                tally_add(&t, second->targets[j], first->flows[i] * second->flows[j]);
            }
        }
        prune_and_inflate(&t, round->inflation, &round->to[node]);
    }
    ww_scope_destroy(scratch);
}

// MCL proper. Each node ends in the cluster of the attractors that it flows to.
static ww_clusters simulate_flow(ww_scope *scope, const ww_graph *graph, float inflation) {
    size_t count = graph->node_count;
    flow_round round = {first_flow(scope, graph), WW_NEW(scope, column, count), count, inflation};
    bool settled = false;
    for (int i = 0; i < MOST_ROUNDS && !settled; i++) {
        ww_parallel_for(scope, count, 128 + count / 64, expand_columns, &round);
        round = (flow_round){round.to, round.from, count, inflation};
        settled = true;
        for (size_t node = 0; node < count; node++) {
            settled = settled && round.from[node].chaos < settled_chaos;
        }
    }
    int32_t *sets = ww_sets_create(scope, count);
    for (size_t node = 0; node < count; node++) {
        const column *limit = &round.from[node];
        int32_t attractor = limit->targets[0];
        for (size_t i = 1; i < limit->count; i++) {
            attractor = WW_MIN(attractor, limit->targets[i]);
        }
        ww_sets_join(sets, (int32_t)node, attractor);
    }
    for (size_t node = 0; node < count; node++) {
        sets[node] = sets[sets[node]];
    }
    return number_clusters(scope, sets, count);
}

// Gathering

typedef struct {
    int size;
    float ties; // the weight of the edges between its members
} group;

// Moves `node` to the group with room to spare that it is tied to most. A group refuses a node that is tied
// to it far less than its members are, which keeps a small room free of those who see it through the door.
static void regroup(tally *t, group *groups, int32_t *labels, size_t node, int most_members) {
    int32_t best = labels[node];
    groups[best].size--;
    groups[best].ties -= t->sums[best];
    float best_ties = -1;
    for (size_t i = 0; i < t->count; i++) {
        int32_t label = t->keys[i];
        float ties = t->sums[label];
        if (ties > best_ties && groups[label].size < most_members &&
            ties * (float)groups[label].size >= groups[label].ties) {
            best = label;
            best_ties = ties;
        }
    }
    labels[node] = best;
    groups[best].size++;
    groups[best].ties += t->sums[best];
}

// Label propagation with a cap on the size of groups. Only nodes that are `movable` take part.
static ww_clusters gather(ww_scope *scope, const ww_graph *graph, const bool *movable, int most_members) {
    size_t count = graph->node_count;
    int32_t *labels = ww_sets_create(scope, count);
    group *groups = WW_NEW(scope, group, count);
    for (size_t node = 0; node < count; node++) {
        groups[node].size = movable[node] ? 1 : most_members;
    }
    tally t = tally_create(scope, count);
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
        ww_progress(scope, (double)sweep / SWEEPS);
        for (size_t node = 0; node < count; node++) {
            size_t first = graph->first_edge[node];
            size_t degree = movable[node] ? graph->first_edge[node + 1] - first : 0;
            // Draws go to the edge that comes first, so begin at a random one.
            size_t e = degree ? ww_hash(node * SWEEPS + (size_t)sweep) % degree : 0;
            for (size_t i = 0; i < degree; i++, e = e + 1 < degree ? e + 1 : 0) {
                if ((size_t)graph->neighbours[first + e] != node) {
                    tally_add(&t, labels[graph->neighbours[first + e]], graph->weights[first + e]);
                }
            }
            regroup(&t, groups, labels, node, most_members);
            tally_clear(&t);
        }
    }
    return number_clusters(scope, labels, count);
}

static bool *find_diffuse_nodes(ww_scope *scope, const ww_graph *graph) {
    bool *diffuse = WW_NEW(scope, bool, graph->node_count);
    int32_t *selves = ww_sets_create(scope, graph->node_count);
    tally t = tally_create(scope, graph->node_count);
    for (size_t node = 0; node < graph->node_count; node++) {
        tally_edges(&t, graph, node, selves);
        select_largest(&t);
        float kept = 0;
        float total = 0;
        for (size_t i = 0; i < t.count; i++) {
            total += t.sums[t.keys[i]];
            kept = i < KEPT ? total : kept;
        }
        diffuse[node] = kept < diffuse_share * total;
        tally_clear(&t);
    }
    return diffuse;
}

// Undoes the mistakes of gathering: each node goes to the cluster that it is tied to most.
static void follow_neighbours(ww_scope *scope, const ww_graph *graph, ww_clusters clusters) {
    tally t = tally_create(scope, clusters.count);
    bool moved = true;
    for (int sweep = 0; sweep < SWEEPS && moved; sweep++) {
        moved = false;
        for (size_t node = 0; node < graph->node_count; node++) {
            tally_edges(&t, graph, node, clusters.of_node);
            for (size_t i = 0; i < t.count; i++) {
                if (t.sums[t.keys[i]] > t.sums[clusters.of_node[node]]) {
                    clusters.of_node[node] = t.keys[i];
                    moved = true;
                }
            }
            tally_clear(&t);
        }
    }
}

typedef struct {
    ww_graph graph;       // between the clusters
    ww_clusters clusters; // of the original nodes
    size_t node_count;
} hierarchy;

// Says whether anything merged.
static bool merge(ww_scope *scope, hierarchy *h, ww_clusters merged) {
    if (merged.count == h->graph.node_count) {
        return false;
    }
    for (size_t node = 0; node < h->node_count; node++) {
        h->clusters.of_node[node] = merged.of_node[h->clusters.of_node[node]];
    }
    h->clusters.count = merged.count;
    h->graph = contract(scope, &h->graph, merged);
    return true;
}

ww_clusters ww_markov_clusters(ww_scope *scope, const ww_graph *graph, double inflation) {
    size_t count = graph->node_count;
    hierarchy h = {*graph, {ww_sets_create(scope, count), count}, count};
    ww_scope *scratch = ww_scope_create(scope);
    if (count > KEPT) {
        bool *all = memset(WW_NEW(scratch, bool, count), true, count);
        merge(scratch, &h, gather(scratch, graph, all, FIRST_GROUP_SIZE));
    }
    for (bool merged = true; merged;) {
        const bool *diffuse = find_diffuse_nodes(scratch, &h.graph);
        merged = merge(scratch, &h, gather(scratch, &h.graph, diffuse, LATER_GROUP_SIZE));
    }
    // Pruning can leave a cluster in pieces, which a further run between the clusters joins.
    for (bool merged = true; merged;) {
        merged = merge(scratch, &h, simulate_flow(scratch, &h.graph, (float)inflation));
    }
    follow_neighbours(scratch, graph, h.clusters);
    ww_scope_destroy(scratch);
    return number_clusters(scope, h.clusters.of_node, count);
}
