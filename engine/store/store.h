/* Interned chunks: equal contents get equal numbers, so a state is a tree that shares its parts
 * with other states. A chunk is a blob of 64-bit words or a pair of chunks. Chunks never move or
 * die. Safe for concurrent use; looking up a known chunk takes no lock. */
#ifndef LLSTR_STORE_H
#define LLSTR_STORE_H

#include "store/budget.h"

#include <stddef.h>
#include <stdint.h>

/* 0 is the empty chunk. The low two bits are the level. */
typedef uint32_t chunk_t;
/* The two halves of a state's tree, which are not interned as a pair. */
typedef uint64_t state_t;

enum level { LEVEL_BLOB, LEVEL_PAGES, LEVEL_OBJECTS, LEVEL_ARENAS };

struct store;

/* The budget is borrowed; it may be NULL. */
struct store *store_new(struct budget *budget);
void store_free(struct store *store);
struct budget *store_budget(const struct store *store);
/* Frees the tables that growth has replaced. Nobody else may be using the store. */
void store_trim(struct store *store);

chunk_t store_blob(struct store *store, const uint64_t *words, size_t count);
const uint64_t *store_words(const struct store *store, chunk_t blob, size_t *count);

chunk_t store_pair(struct store *store, enum level level, uint64_t halves);
uint64_t store_halves(const struct store *store, chunk_t pair);

static inline enum level chunk_level(chunk_t chunk)
{
    return (enum level)(chunk & 3);
}

static inline uint64_t halves_make(chunk_t even, chunk_t odd)
{
    return (uint64_t)odd << 32 | even;
}

static inline chunk_t halves_get(uint64_t halves, unsigned odd)
{
    return (chunk_t)(halves >> (32 * odd));
}

#endif
