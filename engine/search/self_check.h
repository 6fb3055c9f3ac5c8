/* The paper's validation: at sampled states, holds one thread still, explores the others with no
 * reduction, and checks that each operation that they fire was in the predicted future. */
#ifndef LLSTR_SELF_CHECK_H
#define LLSTR_SELF_CHECK_H

#include "search/search.h"

/* After a round that proved the program. A wrong prediction makes the search inconclusive. */
void self_check(struct search *search);

#endif
