/* A sparse vector of chunks, as a tree of interned pairs of one level. A pair splits the even
 * indices from the odd ones, and a vector with nothing beyond index 0 is that element itself. So
 * equal vectors are equal chunks, whatever their history. Elements must be of a lower level. */
#ifndef LLSTR_TRIE_H
#define LLSTR_TRIE_H

#include "store/store.h"

struct change {
    uint32_t index;
    chunk_t value;
};

typedef void trie_visitor(void *context, uint32_t index, chunk_t before, chunk_t after);

chunk_t trie_get(const struct store *store, enum level level, chunk_t root, uint32_t index);

/* The indices must differ. Both scramble `changes`. The second works on a root's two halves. */
chunk_t trie_update(struct store *store, enum level level, chunk_t root, struct change *changes,
                    size_t count);
uint64_t trie_update_halves(struct store *store, enum level level, uint64_t halves,
                            struct change *changes, size_t count);

/* Visit each index at which two vectors differ. */
void trie_diff(const struct store *store, enum level level, chunk_t before, chunk_t after,
               trie_visitor *visit, void *context);
void trie_diff_halves(const struct store *store, enum level level, uint64_t before, uint64_t after,
                      trie_visitor *visit, void *context);

#endif
