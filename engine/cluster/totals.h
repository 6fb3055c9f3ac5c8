/* The one result of a shared search. */
#ifndef LLSTR_TOTALS_H
#define LLSTR_TOTALS_H

#include "cluster/rank.h"

/* Collective. As result_conclude; on rank 0 the result stands for all the ranks. */
void totals_conclude(struct rank *rank, bool is_proved, struct search_result *result);

#endif
