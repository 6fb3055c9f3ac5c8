/* Which rank owns a state. Chunk numbers differ from rank to rank, so this goes by a hash of the
 * contents, which is computed once for each chunk. Safe for concurrent use. */
#ifndef LLSTR_OWNERS_H
#define LLSTR_OWNERS_H

#include "store/store.h"
#include "support.h"

enum { OWNERS_BLOCK_BITS = 14, OWNERS_BLOCK = 1 << OWNERS_BLOCK_BITS };

struct owners {
    const struct store *store;
    unsigned rank_count;
    /* The hashes by the chunks' entries; 0 for one that is not known yet. */
    _Atomic(_Atomic uint32_t *) blocks[1 << (30 - OWNERS_BLOCK_BITS)];
};

struct owners *owners_new(const struct store *store, unsigned rank_count);
void owners_free(struct owners *owners);

uint32_t owners_hash_slowly(struct owners *owners, chunk_t chunk);

static inline uint32_t owners_hash(struct owners *owners, chunk_t chunk)
{
    uint32_t entry = chunk >> 2;
    const _Atomic uint32_t *block =
        atomic_load_explicit(&owners->blocks[entry / OWNERS_BLOCK], memory_order_acquire);
    uint32_t hash =
        block ? atomic_load_explicit(&block[entry % OWNERS_BLOCK], memory_order_relaxed) : 0;
    return hash ? hash : owners_hash_slowly(owners, chunk);
}

static inline uint64_t owners_hash_halves(struct owners *owners, uint64_t halves)
{
    return hash_mix(halves_make(owners_hash(owners, halves_get(halves, 0)),
                                owners_hash(owners, halves_get(halves, 1))),
                    0);
}

static inline unsigned owners_find(struct owners *owners, state_t state)
{
    return (unsigned)((owners_hash_halves(owners, state) >> 32) * owners->rank_count >> 32);
}

#endif
