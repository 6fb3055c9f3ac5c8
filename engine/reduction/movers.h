/* Does an operation move? The cheap questions come first: the whole-run footprints with the mover
 * table, then each other thread's prospects, and only then the future of the state. */
#ifndef LLSTR_MOVERS_H
#define LLSTR_MOVERS_H

#include "reduction/answers.h"
#include "reduction/footprint.h"
#include "reduction/lock_order.h"
#include "reduction/prospects.h"
#include "reduction/thrift.h"

/* What a good answer rests on if not on footprints, which hold in every state alike. */
enum hope {
    HOPE_STRAY, /* a thread that does not stand there in the state being expanded */
    HOPE_FUTURE,
    HOPE_GRAPH, /* a settled location, or prospects */
    HOPES,
};

/* How many kinds of hope, from the first, may all have failed. Of the others only the suspects
 * have. */
enum dashed { DASHED_NONE, DASHED_STRAYS, DASHED_FUTURES, DASHED_ALL };

struct movers {
    struct machine *machine;
    const struct names *names;
    struct learner learner;
    struct prospects prospects;
    struct answers answers;
    struct lock_order lock_order;
    struct suspects future_suspects, prospect_suspects;
    struct thrift thrift;
    bool is_static;
    uint64_t looks;        /* counts the answers that depend on memory beyond the asker's locks */
    uint64_t hopes[HOPES]; /* count the good answers */
    uint32_t floor;        /* no state with a lower number is being expanded */
    uint64_t checked_version; /* of the graph, when the answers last held */

    /* Where each thread stands in the machine's state, and whether it is to stand still. */
    node_t nodes[MAX_THREADS];
    bool is_frozen[MAX_THREADS];
    uint32_t thread_limit, frozen_count;
    node_t stored_nodes[MAX_THREADS]; /* where they stand in the state being expanded */
    uint32_t stored_limit;
    uint32_t crowd, situation; /* 0 when out of date */
    uint32_t holder;           /* the thread whose locks `held` lists, or NO_THREAD */
    chunk_t held;
    struct inquiries *inquiries; /* collects those of each thread below `inquirers` */
    uint32_t inquirers;
    bool has_changed; /* the last step's operation changed its location */
};

struct movers *movers_new(struct machine *machine, struct store *store,
                          const struct engine_options *options);
void movers_free(struct movers *movers);
size_t movers_bytes(const struct movers *movers);

void movers_begin_round(struct movers *movers);
/* Would this round still get all its good answers, in the graph as it is now? */
enum dashed movers_dashed_hopes(struct movers *movers);

/* Of the answers that hold in every state, from footprints and the lock order: the number of the
 * first state that may have got one which no longer does, or NO_FAILURE. */
uint32_t movers_first_failure(struct movers *movers);
/* Withdraws those from that state on, the dashed hopes and the suspects. The states that got them
 * are to be expanded again; none has a number below `lowest`. */
void movers_withdraw(struct movers *movers, enum dashed dashed, uint32_t from, uint32_t lowest);

/* Takes the threads' places from a state that was just loaded. */
void movers_enter(struct movers *movers);
/* The same, for the state that is to be expanded. */
void movers_enter_stored(struct movers *movers);

static inline void movers_freeze(struct movers *movers, uint32_t thread, bool is_frozen)
{
    movers->is_frozen[thread] = is_frozen;
    movers->frozen_count += is_frozen ? 1 : -1;
    movers->crowd = movers->situation = 0;
    movers->holder = NO_THREAD;
}

void movers_learn(struct movers *movers, uint32_t thread, const struct step *step);

/* Follows a step of the frozen thread, which now stands as `now` says. */
static inline void movers_follow(struct movers *movers, uint32_t thread,
                                 const struct thread_summary *now,
                                 const struct operation *operation, const struct step *step)
{
    /* Until there is a second thread, nothing that happens is in anybody's future. */
    if (now->is_alone)
        return;
    node_t known = learner_known_step(&movers->learner, movers->nodes[thread], step, now);
    if (known)
        movers->nodes[thread] = known;
    else
        movers_learn(movers, thread, step);
    movers->has_changed = step->flags & STEP_CHANGED;
    if (operation->opcode > OP_CAS || step->flags & STEP_CHANGED)
        movers->holder = NO_THREAD;
    if (movers->situation &&
        (step->published_count ||
         (step->flags & STEP_CHANGED &&
          answers_depend_on(&movers->answers, operation->address, operation->size))))
        movers->situation = 0;
}

/* NO_THREAD if nothing that the unfrozen threads can do is in the way of the node's operation; else
 * one of them that is, or MAX_THREADS if none can be named. */
uint32_t movers_obstacle_slowly(struct movers *movers, node_t node, enum question question);

static inline uint32_t movers_obstacle(struct movers *movers, node_t node, enum question question)
{
    const struct graph *graph = &movers->learner.graph;
    const struct node *own = &graph->nodes.items[node];
    if (own->footprint_version == graph->footprint_version &&
        own->clear & own->relied & 1U << question)
        return NO_THREAD;
    return movers_obstacle_slowly(movers, node, question);
}

static inline bool movers_allow(struct movers *movers, node_t node, enum question question)
{
    return movers_obstacle(movers, node, question) == NO_THREAD;
}

/* All that the inquiry finds out about threads at these nodes, before it looks at memory. */
uint64_t movers_reply(struct movers *movers, struct inquiry inquiry, const node_t *nodes,
                      uint32_t count);

bool movers_await_fails(struct movers *movers, node_t node);

/* Is the thread at an await that the present value does not satisfy? */
static inline bool movers_is_spinning(struct movers *movers, uint32_t thread)
{
    node_t node = movers->nodes[thread];
    return movers->learner.graph.nodes.items[node].key.guard && movers_await_fails(movers, node);
}

/* The user's action of some access of `thread`, or else of any other, that is in the node's way. */
uint32_t movers_rival(const struct movers *movers, node_t node, enum question question,
                      uint32_t thread);

/* Leaves the future of the present state in answers.future, whatever the cache knows. */
void movers_predict(struct movers *movers);

#endif
