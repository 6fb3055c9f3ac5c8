/* One search by a single process, beside the same search by all the ranks. */
#ifndef CLUSTER_COMPARISON_H
#define CLUSTER_COMPARISON_H

#include "cluster.h"

struct totals {
    unsigned searches, differing;
    unsigned counted; /* proofs without reduction, whose states were counted */
    unsigned skipped; /* since one process reaches --max-states */
    size_t findings;
};

/* Returns how they differ, for the caller to free, or NULL. */
char *compare_searches(struct transport *transport, const struct program *program,
                       const struct engine_options *options, struct totals *totals);

#endif
