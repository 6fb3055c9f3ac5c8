/* Keeps the workers' graphs in step, and decides whether a round's answers stand. For use between
 * layers. */
#ifndef LLSTR_KNOWLEDGE_H
#define LLSTR_KNOWLEDGE_H

#include "search/search.h"

/* Gives every graph all that any of them has learned. */
void knowledge_share(struct search *search);
/* Shares, and asks the round's answers again. */
bool knowledge_holds(struct search *search);

bool knowledge_has_new_spin_sites(const struct search *search);
/* Puts new spin sites to use, if there are any, at the price of starting the graphs afresh. */
void knowledge_adopt_spin_sites(struct search *search);
/* Tells a new worker the spin sites in use. */
void knowledge_brief(const struct search *search, struct worker *worker);

#endif
