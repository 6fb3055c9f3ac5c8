/* One process's part in a shared search. A rank stores and expands the states that it owns. All
 * ranks work on the same layer, in supersteps: they expand states until their outboxes are full,
 * exchange the successors that belong elsewhere, and insert what they get.
 *
 * Whether a successor lies in the next layer is known only to its owner, which says so in the next
 * superstep. Until then the source waits. If it turns out to lead nowhere, it is followed up as in
 * one process, though perhaps a layer late. That is sound: a state leads on only by a successor
 * that its own rank stored later, or that lies in a later layer, and those cannot make up a cycle.
 */
#ifndef LLSTR_RANK_H
#define LLSTR_RANK_H

#include "cluster/owners.h"
#include "cluster/wire.h"
#include "search/search.h"

/* A finding that the other ranks have not heard of. */
struct lead {
    struct finding finding;
    struct finding_key key;
    uint32_t rank, number; /* of the state at which the schedule starts, or NO_NUMBER */
};

struct rank {
    struct search search; /* first, so that its hooks find the rank */
    struct transport *transport;
    struct owners *owners;
    struct mail *mail;
    message_t gathered;

    /* For each origin: 0 if the parent is on this rank, and else its rank plus 1. */
    ARRAY(uint32_t) homes;
    uint32_t origin_limit; /* at the start of a round; within one the search's may shrink */
    bool keeps_origins;

    ARRAY(struct lead) leads;
    struct table told; /* the keys of the findings that all ranks have */
    bool has_told_violation;

    size_t agreed_spin_sites;
    uint64_t shared_knowledge; /* a measure of the graphs when they were last shared */
    uint64_t next_check;       /* in actions run */

    const struct engine_options *given; /* with the progress callback, which gets the totals */
    uint64_t sent_before;
};

static inline struct rank *rank_of(struct search *search)
{
    return (struct rank *)search;
}

static inline struct reader rank_gather(struct rank *rank, message_t *own)
{
    return wire_gather(rank->transport, own, &rank->gathered);
}

#endif
