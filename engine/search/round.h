/* One round: a search of the reduced state space with what the graph knows, while it learns more.
 */
#ifndef LLSTR_ROUND_H
#define LLSTR_ROUND_H

#include "search/search.h"

enum round_end {
    ROUND_PROVED,    /* it was complete, and its answers stand */
    ROUND_OUTDATED,  /* it learned something that changes an answer */
    ROUND_CUT_SHORT, /* by a finding, a limit or a stop */
};

/* A round checks its answers each time that its work has grown by this factor. */
enum { CHECK_GROWTH = 4 };

/* Below these, more workers cost more than they bring. */
enum { PARALLEL_LAYER = 128, PARALLEL_STATES = 1024 };

/* An outdated round may be given up once it has run `patience` actions. */
enum round_end round_run(struct search *search, uint64_t patience);

/* The parts of a round, for one that several processes share. */

/* Leaves the visited set empty; the second puts the initial state in it. */
void round_begin(struct search *search);
void round_seed(struct search *search);
/* Starts the pool of workers. */
void round_hire(struct search *search);
/* Makes the states that the last layer added the ones to expand. */
void round_enter_layer(struct search *search);
/* Runs the first worker, or all of them, until they have finished the layer or must pause. */
void round_run_workers(struct search *search, bool is_shared);
/* Some more random runs, in proportion to the states that the round has expanded. */
void round_warm_up(struct search *search);
/* Grows the visited set, or else ends the search. */
void round_grow(struct search *search);
bool round_is_interrupted(struct search *search);
/* Goes on through the undecided states. It stops at one that needs a name for a thread. */
void round_decide_liveness(struct search *search);

#endif
