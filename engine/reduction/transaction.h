/* Transactions: from an external state, one thread runs right movers (the pre-phase), one operation
 * of any kind, and then left movers (the post-phase). Only the states at the ends are stored. */
#ifndef LLSTR_TRANSACTION_H
#define LLSTR_TRANSACTION_H

#include "reduction/movers.h"

/* A thread's steps from the external state: `steps` of them, with the choices on the way to `turn`.
 */
struct route {
    uint32_t thread, turn, steps;
};

/* A step that took a choice other than 0. */
struct turn {
    uint32_t previous, step, choice;
};

struct ending {
    state_t state;
    struct route route;
    bool is_spurious; /* it took a spurious event to get here */
};

struct mishap {
    struct fault fault;
    struct route route;
};

enum { MAX_USED_ARENAS = 3 };

/* What one thread's transaction came to, as ranges of the lists below. */
struct outcome {
    uint32_t first_ending, end_ending;
    /* The pre-phase and commit operations that do not move left, and any that it is blocked at. */
    uint32_t first_touched, end_touched;
    bool is_run;
    bool is_enabled;   /* it has an ending that is not spurious */
    bool is_long;      /* it was cut only for its length */
    bool is_undone;    /* it halts inside an atomic section */
    bool has_advanced; /* without reduction: see step_advances */
    /* It took no choice, and depends only on its inquiries, its own arena and those used. */
    bool is_repeatable;
    bool is_hopeful; /* it added to the movers' hopes of HOPE_GRAPH */
    uint8_t used_count;
    unsigned used[MAX_USED_ARENAS];
    uint64_t awaited; /* what a section that retries waits for */
};

/* It is all left movers, and so a stubborn set by itself. */
static inline bool outcome_stands_alone(const struct outcome *outcome)
{
    return outcome->is_enabled && outcome->first_touched == outcome->end_touched;
}

enum cut {
    CUT_NOT,
    CUT_STEP,
    CUT_LENGTH,
    CUT_CYCLE,
    CUT_SECTION,
    CUT_BLOCKED,
    CUT_NO_LEFT_MOVER,
    CUT_RACE,
    CUT_DEADLOCK,
    CUTS,
};

struct progress {
    uint32_t turn, steps, loops;
    uint64_t fingerprint;
    enum cut due;  /* the transaction must end as soon as it may */
    bool is_post;  /* it has committed */
    bool acquired; /* it has done something that does not move left */
    bool is_spurious, came_spuriously, has_advanced;
};

struct fork {
    state_t state;
    struct progress progress;
    struct choices choices;
    uint32_t next;
};

struct tally {
    uint64_t transactions, operations, longest;
};

struct transactions {
    struct machine *machine;
    struct movers *movers; /* NULL without reduction */
    enum reduction reduction;
    bool keeps_deadlocks;
    uint32_t free_steps; /* if not 0, run this many steps and ask no question */
    bool is_aborted;     /* the machine had to stop, so the lists mean nothing */
    bool has_created;

    state_t source;
    struct outcome outcomes[MAX_THREADS];
    uint32_t thread_limit;
    ARRAY(struct ending) endings;
    ARRAY(struct mishap) mishaps;
    ARRAY(struct turn) turns;
    ARRAY(node_t) touched;
    ARRAY(uint64_t) unnamed; /* handles that frozen names lacked; the caller empties this */
    ARRAY(struct fork) forks;
    struct table forked;

    struct tally tally;
    /* Called, if set, with the machine in the state at which a transaction is cut. */
    void (*on_cut)(void *context, uint32_t thread, enum cut cut);
    void *context;
};

struct transactions *transactions_new(struct machine *machine, struct movers *movers,
                                      const struct engine_options *options);
void transactions_free(struct transactions *transactions);

/* Loads an external state, and forgets the transactions of the one before. */
void transactions_enter(struct transactions *transactions, state_t state);
/* Runs a ready thread's transaction, unless it has run. The machine is left in some state. */
const struct outcome *transactions_run(struct transactions *transactions, uint32_t thread);
/* Puts the machine and the movers back in the external state. */
void transactions_return(struct transactions *transactions);

/* Did a step get its thread anywhere? Reading, locking and going round a loop that has an exit is
 * all that a waiting thread does. */
bool step_advances(const struct operation *operation, const struct step *step);

void transactions_schedule(const struct transactions *transactions, struct route route,
                           struct schedule *schedule);

#endif
