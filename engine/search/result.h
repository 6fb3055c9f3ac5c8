/* Turns what a search found into its verdict and its result. */
#ifndef LLSTR_RESULT_H
#define LLSTR_RESULT_H

#include "search/search.h"

/* Takes the search's findings. `is_proved` if a round was complete and its answers stood. */
void result_conclude(struct search *search, bool is_proved, struct search_result *result);
/* Keeps a copy of each distinct text, in order. */
void result_add_assumption(struct search_result *result, const char *text);

#endif
