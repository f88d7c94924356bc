// Markov clustering (van Dongen, Graph Clustering by Flow Simulation, 2000), on sparse matrices.
#pragma once

#include "base/scope.h"

// Undirected: each edge is listed once from either end, with the same positive weight. No loops.
typedef struct {
    size_t node_count;
    size_t *first_edge; // node_count + 1 entries
    int32_t *neighbours;
    float *weights;
} ww_graph;

typedef struct {
    int32_t *of_node; // clusters are numbered in the order of their first nodes
    size_t count;
} ww_clusters;

// Made for graphs that are random samples of denser ones. A higher `inflation`, above 1, parts more clusters.
ww_clusters ww_markov_clusters(ww_scope *scope, const ww_graph *graph, double inflation);
