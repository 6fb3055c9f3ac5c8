/* Where transactions end, and what is in their way: the explanation of a state count. */
#ifndef LLSTR_CUTS_H
#define LLSTR_CUTS_H

#include "search/search.h"

void cuts_begin_round(struct worker *worker);
void cuts_collect(const struct search *search, struct search_result *result);
/* The `why` of a site. */
const char *cuts_reason(enum cut cut);

#endif
