/* The search from end to end: a warm-up, then rounds until one of them proves the program. */
#ifndef LLSTR_SEARCH_ENGINE_H
#define LLSTR_SEARCH_ENGINE_H

#include "search/round.h"

typedef enum round_end round_runner(struct search *search, uint64_t patience);

/* Makes the first worker and the initial state. It borrows all that it is given. */
void search_open(struct search *search, const struct program *program,
                 const struct engine_options *options, const struct peers *peers);
/* Returns whether a round was complete and its answers stood. */
bool search_prove(struct search *search, round_runner *run_round);
void search_close(struct search *search);

#endif
