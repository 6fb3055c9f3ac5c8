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

/* An outdated round may be given up once it has run `patience` actions. */
enum round_end round_run(struct search *search, uint64_t patience);

#endif
