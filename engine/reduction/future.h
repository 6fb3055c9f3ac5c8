/* The future of a state: the accesses that some threads can make while the others stand still. It
 * is a least fixpoint over the graph, in which an edge is followed only for a value that its
 * location has now, or that something in the future writes. What does not fire is the paper's
 * semi-stubborn set. */
#ifndef LLSTR_FUTURE_H
#define LLSTR_FUTURE_H

#include "reduction/learner.h"

/* What a location holds in the state. A gate has a value once its object is published. */
enum sighting {
    SEEN_NOTHING, /* its object is dead, private or not yet allocated */
    SEEN_VALUE,
    SEEN_HELD,    /* a value; and a thread that stands still holds this lock for reading */
    SEEN_UNKNOWN, /* it may hold anything */
};

struct observation {
    uint64_t value;
    enum sighting sighting;
};

/* Called at most once for each location that the fixpoint needs. */
typedef struct observation observer(void *context, uint32_t location);

struct node_mark {
    uint32_t run;
    node_t next_listener;
    uint16_t root; /* the thread from which it was reached */
    bool is_queued, is_listening, has_fired;
};

struct location_mark {
    uint32_t run;
    node_t first_listener;
    values_t values;
    kinds_t fired;
    uint16_t roots[ACCESS_KINDS];
    bool is_observed, is_held, is_overwritten, has_spread;
};

struct future {
    struct learner *learner;
    uint32_t run;
    uint64_t visits; /* of nodes, in all runs */
    ARRAY(struct node_mark) nodes;
    ARRAY(struct location_mark) locations;
    ARRAY(node_t) queue;
    observer *observe;
    void *context;
};

void future_free(struct future *future);

/* From the nodes of the threads that may run. The result lasts until the next call. */
void future_compute(struct future *future, const node_t *starts, size_t count, observer *observe,
                    void *context);

/* Computes only as much of it as it takes to find something in the way of the node's operation, and
 * returns as future_obstacle does. */
uint32_t future_search(struct future *future, const node_t *starts, size_t count, observer *observe,
                       void *context, node_t node, enum question question);

/* The kinds of access that fire on a location. */
kinds_t future_fired(const struct future *future, uint32_t location);
/* A thread whose future is in the way of the node's operation, or NO_THREAD. */
uint32_t future_obstacle(const struct future *future, node_t node, enum question question);

#endif
