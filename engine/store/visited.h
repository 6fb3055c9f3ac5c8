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
    __builtin_prefetch((const void *)&visited->slots[hash >> (64 - visited->bits)]);
}

/* Once the slot has arrived: the state that an insertion will probably compare with. */
static inline void visited_prefetch_match(const struct visited *visited, uint64_t hash)
{
    uint32_t mask = (uint32_t)((UINT64_C(1) << visited->bits) - 1);
    uint32_t at = (uint32_t)(hash >> (64 - visited->bits));
    for (uint32_t slot = 0;
         (slot = atomic_load_explicit(&visited->slots[at], memory_order_relaxed));
         at = (at + 1) & mask)
        if ((slot & ~mask) == (uint32_t)(hash << visited->bits)) {
            __builtin_prefetch(&visited->states[(slot & mask) - 1]);
            return;
        }
    __builtin_prefetch((const void *)&visited->slots[at], 1);
}

/* Returns the state's number, old or new; or VISITED_FULL, if the set must grow first. */
uint32_t visited_insert(struct visited *visited, struct claim *claim, state_t state, uint64_t hash,
                        bool *is_new);

/* These need the set to themselves. */
void visited_release(struct visited *visited, struct claim *claim);
uint32_t visited_end(const struct visited *visited);
/* Growing: doubles and empties the table, or returns false at its greatest size. Each part of the
 * states must then be put back, which several threads may do at once. */
bool visited_enlarge(struct visited *visited);
void visited_refill(struct visited *visited, size_t part, size_t parts);

uint64_t visited_bytes(const struct visited *visited);
/* What growing adds at once. */
uint64_t visited_growth_bytes(const struct visited *visited);

#endif
