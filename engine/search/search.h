/* What the parts of the search share. It is breadth-first, a layer at a time, which makes it fair.
 * Between layers the workers stand still, and the calling thread may touch anything. */
#ifndef LLSTR_SEARCH_H
#define LLSTR_SEARCH_H

#include "recall/recall.h"
#include "search/deadlock.h"
#include "store/visited.h"

#include <pthread.h>

/* How a state was first reached: from which, and by which moves (a blob of two words for each). */
struct origin {
    uint32_t parent;
    chunk_t moves;
};

struct successor {
    state_t state;
    uint64_t hash;
    chunk_t moves;   /* 0 if origins are not being kept */
    uint16_t source; /* in the batch */
    bool is_spurious;
};

/* A state of a batch, between its expansion and the insertion of its successors. */
struct source {
    uint32_t number;
    bool is_whole;
    bool leads_on; /* some successor comes later in the search, and not by a spurious event */
    bool awaits;   /* another process has yet to say whether it leads on */
};

struct worker {
    struct search *search;
    size_t index; /* among the search's workers */
    struct machine *machine;
    struct movers *movers; /* NULL without reduction */
    struct transactions *transactions;
    struct transactions *steps; /* the same machine, without reduction */
    struct recall *recall;      /* NULL if every state is to be loaded */
    struct stubborn stubborn;
    struct deadlock deadlock;

    struct claim share; /* the states of the layer that it has taken, and not yet expanded */
    struct claim claim;
    ARRAY(struct source) sources;
    ARRAY(struct successor) successors;
    size_t inserted;               /* of the successors */
    ARRAY(uint32_t) postponed;     /* states to expand in full, by the ignoring proviso */
    ARRAY(uint32_t) repeated;      /* states to expand again, now that a thread has its name */
    ARRAY(uint64_t) doubts[HOPES]; /* a bit for each state; see repair.h */
    struct schedule moves;
    ARRAY(uint64_t) words;

    struct table reported; /* findings that this worker need not report again */
    struct table cuts;
    ARRAY(struct cut_site) cut_sites;
    size_t own_facts[2]; /* where its part of the facts starts and ends */
    enum dashed dashed_hopes;
    _Atomic uint64_t states, transitions, actions; /* written by the worker alone */
    int64_t charged;
};

struct pool;

/* What makes a finding distinct. */
struct finding_key {
    uint64_t where, what;
};

#define NO_NUMBER UINT32_MAX

/* Where the search calls on the other processes that share it; see cluster/rank.h. */
struct peers {
    /* Before a batch is inserted: takes out the successors that belong elsewhere. */
    void (*divert)(struct worker *worker);
    /* After that. Returns false if the worker must pause, so that they can be sent. */
    bool (*defer)(struct worker *worker);
    /* Appends the other processes' facts to the search's. They all call it at once. */
    void (*add_facts)(struct search *search);
    /* Takes over a finding whose schedule starts at the stored state `number`, or is whole if that
     * is NO_NUMBER. The search's lock is held. */
    void (*take_finding)(struct search *search, const struct finding *finding,
                         struct finding_key key, uint32_t number);
};

// NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): busy members have their own cache lines
struct search {
    const struct program *program;
    const struct engine_options *options;
    const struct peers *peers; /* NULL in a process that searches alone */
    struct budget budget;
    struct store *store;
    struct names *names;
    ARRAY(struct worker *) workers;
    struct pool *pool;
    facts_t facts; /* on their way from each worker's graph to the others */
    spin_sites_t spin_sites;
    state_t initial;
    double start_time, round_time, progress_time, repair_seconds;
    uint64_t rounds, self_checks;

    struct visited visited;
    int64_t visited_charged;
    /* Origins are kept for the first states only, until a finding beyond them needs a trace. */
    struct origin *origins;
    uint32_t origin_limit, origin_room;
    uint32_t layer_end;
    uint64_t depth;

    _Alignas(64) _Atomic uint64_t cursor; /* the next state to expand */
    _Alignas(64) atomic_bool is_over;     /* the verdict needs no more searching */
    atomic_bool is_full;                  /* the visited set must grow */
    atomic_bool needs_origins;            /* the round must start again, keeping all of them */

    pthread_mutex_t lock; /* guards the rest */
    ARRAY(struct finding) findings;
    struct table finding_keys;
    ARRAY(uint32_t) undecided; /* states in which a thread may be stuck */
    size_t decided;            /* of those */
    bool has_violation;
    struct fault unsupported, limit; /* the first of each, if its text is not empty */
};

#endif
