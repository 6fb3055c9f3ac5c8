/* A hash index over numbered records that are kept elsewhere; the caller compares them:
 *
 *     for (size_t at = hash; (number = index_next(index, hash, &at));)
 *
 * For one host thread. Empty when zeroed. */
#ifndef LLSTR_INDEX_H
#define LLSTR_INDEX_H

#include "support.h"

struct index {
    uint64_t *slots; /* the hash above the number, or 0 */
    size_t capacity, count;
};

/* The next record that may have this hash, or 0. */
static inline uint32_t index_next(const struct index *index, uint32_t hash, size_t *at)
{
    while (index->capacity) {
        uint64_t slot = index->slots[(*at)++ & (index->capacity - 1)];
        if (!slot || slot >> 32 == hash)
            return (uint32_t)slot;
    }
    return 0;
}

/* The number must not be 0. */
void index_add(struct index *index, uint32_t hash, uint32_t number);

static inline size_t index_bytes(const struct index *index)
{
    return index->capacity * sizeof *index->slots;
}

#endif
