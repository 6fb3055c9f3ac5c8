/* The action graph: what threads have been seen to do, from which their future is predicted.
 *
 * A node is a thread about to do an operation. An edge leads to where the thread went next, or to a
 * thread or an object that it brought into being, with the values that it read and wrote. The graph
 * only grows, and growth only adds behaviour. Each worker has its own; facts.h keeps them in step.
 */
#ifndef LLSTR_GRAPH_H
#define LLSTR_GRAPH_H

#include "machine/machine.h"
#include "reduction/conflict.h"
#include "store/index.h"
#include "table.h"

/* Node 0 is a thread that will do no more, and its edges lead to the first nodes of the run.
 * Location 0 is none. */
typedef uint32_t node_t;

/* A set of one location's values: bit i for values[i], and all bits for any value. */
typedef uint64_t values_t;
#define ANY_VALUE UINT64_MAX

enum { VALUE_CAP = 63, MANY_THREADS = UINT16_MAX };

/* Not an action: the contents of an object become visible. */
enum { OPCODE_PUBLISH = OPCODE_COUNT };

/* A wait set is a location of its own, named by its word's address with this bit. */
#define WAIT_SET_BIT (UINT64_C(1) << 63)

struct location {
    uint64_t address, size;
    uint32_t next_in_object;
    bool is_range;                 /* the hull of a node that stands for many locations; it grows */
    bool is_opaque;                /* its values are not followed */
    bool was_settled;              /* an answer relies on that; see settled.h */
    values_t written, overwritten; /* what some edge changes it to, and from */
    kinds_t kinds;
    uint16_t users[ACCESS_KINDS]; /* the one thread that does this kind, or MANY_THREADS */
    ARRAY(uint32_t) overlaps;
    ARRAY(uint64_t) values;
};

struct node_key {
    uint64_t context, address, wait_set;
    uint32_t action, size;
    /* At a spin site, all of the thread's locals, which decide what it waits for. For a
     * publication, the object's contents. Else 0. */
    chunk_t guard;
    uint16_t thread;
    uint8_t kind, opcode;
};

/* The edges again, merged for the fixpoint: where a value leads, and what it makes a node write. A
 * gate is the location, of size 0, of an object that the step publishes. That can happen only once,
 * which keeps a loop's past iterations out of its future. */
struct arc {
    values_t reads;
    node_t target;
    uint32_t gate;
};

struct effect {
    values_t reads, writes;
    uint32_t gate;
};

/* An edge that was learned lately, so that taking it again needs no hashing. */
struct shortcut {
    uint64_t before, after;
    node_t target;
};

struct site {
    uint64_t low, high;
    uint32_t count;
};

struct node {
    struct node_key key;
    uint32_t location, wait_location;
    uint32_t user_action;
    bool is_overflow; /* stands for all of its site's arrivals past the cap */
    bool has_grown;   /* its hull, since the last export */
    bool tests_value; /* some edge is followed for one value only */
    ARRAY(struct arc) arcs;
    ARRAY(struct effect) effects;
    values_t writes;        /* whatever it reads */
    values_t probed, spins; /* for a guarded node */
    /* What is known from the footprints alone, as sets of questions. */
    uint8_t clear, relied;
    uint8_t obstructed;            /* the questions that the future last answered badly */
    uint16_t debts[QUESTIONS + 1]; /* of asking the future; the last is for stubborn sets */
    uint32_t footprint_version;
    uint32_t relied_from; /* no state with a lower number has relied on it */
    struct shortcut shortcuts[2];
    uint64_t exact_low, exact_high; /* of an overflow node: bounds its site's other nodes */
};

enum edge_flag { EDGE_READS = 1, EDGE_WRITES = 2, EDGE_WRITES_ANY = 4 };

/* Without EDGE_READS it is followed for any value. */
struct edge {
    uint64_t read, written;
    uint64_t published; /* an object that the step publishes, or 0 */
    node_t source, target;
    uint8_t flags;
    bool is_imported; /* every other graph has it too */
};

struct lock_pair {
    uint64_t held, wanted;
};

struct spin_site {
    uint64_t context;
    uint32_t action;
};

struct graph {
    struct store *store;
    bool checks_races;
    ARRAY(struct node) nodes;
    ARRAY(struct edge) edges;
    ARRAY(struct location) locations;
    ARRAY(struct lock_pair) lock_pairs;
    ARRAY(uint64_t) recycled; /* slots that have held more than one published object */
    ARRAY(node_t) grown;
    ARRAY(struct site) site_list;
    struct index node_index, edge_index;
    struct table sites, overflows, extents, objects, value_bits, lock_order, recycled_set;
    /* These count the changes that may alter an answer: any, to a footprint, to the lock order. */
    uint64_t version;
    uint32_t footprint_version, lock_version;
};

void graph_init(struct graph *graph, struct store *store, bool checks_races);
void graph_free(struct graph *graph);
size_t graph_bytes(const struct graph *graph);

/* The node of an arrival: 0 if the graph does not cover it yet; or made to cover it. */
node_t graph_find(const struct graph *graph, const struct node_key *key);
node_t graph_add(struct graph *graph, const struct node_key *key, uint32_t user_action);
/* A node exactly as another graph has it, whatever this graph's caps would make of it. */
node_t graph_adopt(struct graph *graph, const struct node_key *key, bool is_overflow,
                   uint32_t user_action);

void graph_add_edge(struct graph *graph, struct edge edge);
void graph_add_lock_pair(struct graph *graph, struct lock_pair pair);
void graph_add_recycled(struct graph *graph, uint64_t handle);

static inline bool node_may_wait(const struct node *node)
{
    return node->key.guard || access_may_block(node->key.kind);
}

/* Does where the node leads, or what it writes, depend on what it reads? */
static inline bool node_is_selective(const struct node *node)
{
    return node->arcs.count > 1 || node->effects.count;
}

#endif
