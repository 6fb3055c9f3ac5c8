/* A state of few arenas with its tree laid out in an array, to read and replace them quickly. */
#ifndef LLSTR_UNFOLDED_H
#define LLSTR_UNFOLDED_H

#include "store/store.h"
#include "support.h"

enum { UNFOLDED_LEAVES = 16, KNOWN_PAIRS = 1 << 14 };

/* The children of the subtree at stride + index, which holds the leaves index, index + stride and
 * so on, are at 2 * stride + index and 3 * stride + index. */
struct unfolded {
    chunk_t at[2 * UNFOLDED_LEAVES];
};

/* One host thread's cache, which is nearer than the store's tables. Empty when zeroed. */
struct known_pairs {
    struct {
        uint64_t halves;
        chunk_t pair;
    } items[KNOWN_PAIRS];
};

/* `width` is a power of two, and the state has no arena beyond it. */
static inline void unfold(const struct store *store, state_t state, unsigned width,
                          struct unfolded *tree)
{
    tree->at[2] = halves_get(state, 0);
    tree->at[3] = halves_get(state, 1);
    for (unsigned stride = 2; stride < width; stride *= 2)
        for (unsigned at = stride; at < 2 * stride; at++) {
            chunk_t chunk = tree->at[at];
            uint64_t halves =
                chunk_level(chunk) == LEVEL_ARENAS ? store_halves(store, chunk) : chunk;
            tree->at[at + stride] = halves_get(halves, 0);
            tree->at[at + 2 * stride] = halves_get(halves, 1);
        }
}

static inline chunk_t known_pair(struct store *store, struct known_pairs *known, uint64_t halves)
{
    size_t at = hash_mix(halves, 0) % KNOWN_PAIRS;
    if (known->items[at].halves != halves) {
        known->items[at].halves = halves;
        known->items[at].pair = store_pair(store, LEVEL_ARENAS, halves);
    }
    return known->items[at].pair;
}

/* The state again, after the leaves whose bits are in `changed` have been replaced. */
static inline state_t refold(struct store *store, struct known_pairs *known, unsigned width,
                             struct unfolded *tree, unsigned changed)
{
    for (unsigned stride = width / 2; stride > 1; stride /= 2) {
        changed = (changed | changed >> stride) & ((1U << stride) - 1);
        for (unsigned rest = changed; rest; rest &= rest - 1) {
            unsigned at = stride + (unsigned)__builtin_ctz(rest);
            chunk_t even = tree->at[at + stride];
            chunk_t odd = tree->at[at + 2 * stride];
            tree->at[at] = odd || chunk_level(even) == LEVEL_ARENAS
                               ? known_pair(store, known, halves_make(even, odd))
                               : even;
        }
    }
    return halves_make(tree->at[2], tree->at[3]);
}

#endif
