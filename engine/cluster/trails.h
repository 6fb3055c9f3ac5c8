/* Findings across ranks. The way to a state passes from rank to rank, so they trace it together. */
#ifndef LLSTR_TRAILS_H
#define LLSTR_TRAILS_H

#include "cluster/rank.h"

/* The search's hook; see struct peers. */
void trails_take_finding(struct search *search, const struct finding *finding,
                         struct finding_key key, uint32_t number);

/* Collective. Gives every rank's search each distinct new finding, with its whole schedule. */
void trails_share(struct rank *rank);

#endif
