/* What one graph has learned, as words that mean the same to any worker of any process. */
#ifndef LLSTR_FACTS_H
#define LLSTR_FACTS_H

#include "reduction/graph.h"

typedef ARRAY(uint64_t) facts_t;

/* How much of a graph has been exported. Zeroed for a new graph. */
struct exported {
    size_t nodes, edges, lock_pairs, recycled;
};

/* Appends what is new. An import may itself add facts, so exchange until nobody exports any. */
void facts_export(struct graph *graph, struct exported *exported, facts_t *facts);
/* All of the graph's own facts must have been exported. */
void facts_import(struct graph *graph, struct exported *exported, const uint64_t *words,
                  size_t count);

#endif
