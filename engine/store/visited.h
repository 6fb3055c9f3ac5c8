/* The set of visited states, which numbers them in the order of their arrival and so is the
 * search's queue too. Insertion is lock-free; growing needs all the workers to stand still.
 *
 * The states lie in an array, and a hash table of 32-bit slots holds their numbers. An inserter
 * first writes its state at a number that only it has claimed, and then publishes that number in
 * the first empty slot of the state's probe sequence with a compare-and-swap. Slots are never
 * emptied, so two inserters of one state meet at the same slot, and exactly one of them wins. */
#ifndef LLSTR_VISITED_H
#define LLSTR_VISITED_H

#include "store/store.h"
#include "support.h"

/* At a number that was claimed but not used. No state looks like this. */
#define NO_STATE UINT64_MAX
#define VISITED_FULL UINT32_MAX

// NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): the counter has its own cache line
struct visited {
    _Atomic uint32_t *slots; /* some bits of the hash above the number plus 1, or 0 */
    state_t *states;
    unsigned bits;       /* of a slot's position */
    uint32_t room;       /* for numbers */
    uint32_t claim_size; /* how many numbers an inserter takes at a time */
    _Alignas(64) _Atomic uint64_t claimed;
};

/* One inserter's unused numbers. Empty when zeroed. */
struct claim {
    uint32_t next, end;
};

/* With 2^bits slots, of which there are at least four. */
void visited_init(struct visited *visited, unsigned bits);
void visited_free(struct visited *visited);

static inline uint64_t visited_hash(state_t state)
{
    return hash_mix(hash_mix(state, 0), 0);
}

static inline void visited_prefetch(const struct visited *visited, uint64_t hash)
{
    __builtin_prefetch((const void *)&visited->slots[hash >> (64 - visited->bits)], 1);
}

/* Returns the state's number, old or new; or VISITED_FULL, if the set must grow first. */
uint32_t visited_insert(struct visited *visited, struct claim *claim, state_t state, uint64_t hash,
                        bool *is_new);

/* These need the set to themselves. */
void visited_release(struct visited *visited, struct claim *claim);
uint32_t visited_end(const struct visited *visited);
/* Returns false if it has reached its greatest size. */
bool visited_grow(struct visited *visited);

uint64_t visited_bytes(const struct visited *visited);
/* What growing adds at once. */
uint64_t visited_growth_bytes(const struct visited *visited);

#endif
