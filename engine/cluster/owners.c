#include "cluster/owners.h"

#include <stdlib.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

struct owners *owners_new(const struct store *store, unsigned rank_count)
{
    struct owners *owners = allocate(1, sizeof *owners);
    owners->store = store;
    owners->rank_count = rank_count;
    return owners;
}

void owners_free(struct owners *owners)
{
    for (size_t i = 0; i < COUNT_OF(owners->blocks); i++)
        free((void *)atomic_load_explicit(&owners->blocks[i], memory_order_relaxed));
    free(owners);
}

static _Atomic uint32_t *block_of(struct owners *owners, uint32_t entry)
{
    _Atomic uint32_t *block = atomic_load(&owners->blocks[entry / OWNERS_BLOCK]);
    if (block)
        return block;
    _Atomic uint32_t *fresh = allocate(OWNERS_BLOCK, sizeof *fresh);
    if (!atomic_compare_exchange_strong(&owners->blocks[entry / OWNERS_BLOCK], &block, fresh)) {
        free((void *)fresh);
        return block;
    }
    budget_charge(store_budget(owners->store), OWNERS_BLOCK * sizeof *fresh);
    return fresh;
}

static uint64_t hash_contents(struct owners *owners, chunk_t chunk)
{
    if (!chunk)
        return 0;
    if (chunk_level(chunk) != LEVEL_BLOB)
        return hash_mix(owners_hash_halves(owners, store_halves(owners->store, chunk)),
                        chunk_level(chunk));
    size_t count = 0;
    const uint64_t *words = store_words(owners->store, chunk, &count);
    return XXH3_64bits(words, count * sizeof *words);
}

uint32_t owners_hash_slowly(struct owners *owners, chunk_t chunk)
{
    uint32_t hash = (uint32_t)hash_contents(owners, chunk) | 1;
    uint32_t entry = chunk >> 2;
    atomic_store_explicit(&block_of(owners, entry)[entry % OWNERS_BLOCK], hash,
                          memory_order_relaxed);
    return hash;
}
