/* What the ranks learn, and must all know alike: thread names, spin sites and the graph's facts.
 * Unless it says otherwise, each function is collective. */
#ifndef LLSTR_LORE_H
#define LLSTR_LORE_H

#include "cluster/rank.h"

/* Gives the others the names and the spin sites that rank 0 has met in its warm-up. */
void lore_follow_warm_up(struct rank *rank);
/* Puts the spin sites that any rank has found to use. */
void lore_adopt_spin_sites(struct rank *rank);

/* The first is about this rank alone. The second numbers the threads that any rank lacks. */
bool lore_lacks_names(const struct rank *rank);
void lore_add_names(struct rank *rank);

/* The first is about this rank alone. The second gives every graph all that any has learned. */
bool lore_has_new_facts(const struct rank *rank);
void lore_share_facts(struct rank *rank);
/* The search's hook; see struct peers. */
void lore_add_facts(struct search *search);

#endif
