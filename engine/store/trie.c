#include "store/trie.h"

static inline uint64_t split(const struct store *store, enum level level, chunk_t root)
{
    return chunk_level(root) == level ? store_halves(store, root) : halves_make(root, 0);
}

chunk_t trie_get(const struct store *store, enum level level, chunk_t root, uint32_t index)
{
    for (; chunk_level(root) == level; index >>= 1)
        root = halves_get(store_halves(store, root), index & 1);
    return index ? 0 : root;
}

uint64_t trie_update_halves(struct store *store, enum level level, uint64_t halves,
                            struct change *changes, size_t count)
{
    size_t evens = 0;
    for (size_t i = 0; i < count; i++) {
        struct change change = changes[i];
        size_t place = change.index & 1 ? i : evens++;
        changes[i] = changes[place];
        changes[place] = (struct change){change.index >> 1, change.value};
    }
    chunk_t even = halves_get(halves, 0);
    chunk_t odd = halves_get(halves, 1);
    if (evens)
        even = trie_update(store, level, even, changes, evens);
    if (evens < count)
        odd = trie_update(store, level, odd, changes + evens, count - evens);
    return halves_make(even, odd);
}

chunk_t trie_update(struct store *store, enum level level, chunk_t root, struct change *changes,
                    size_t count)
{
    if (!count)
        return root;
    if (count == 1 && !changes->index && chunk_level(root) != level)
        return changes->value;
    uint64_t before = split(store, level, root);
    uint64_t after = trie_update_halves(store, level, before, changes, count);
    if (after == before)
        return root;
    if (!halves_get(after, 1) && chunk_level(halves_get(after, 0)) != level)
        return halves_get(after, 0);
    return store_pair(store, level, after);
}

struct walk {
    const struct store *store;
    enum level level;
    trie_visitor *visit;
    void *context;
};

static void diff(const struct walk *walk, uint64_t before, uint64_t after, uint32_t index,
                 uint32_t stride)
{
    for (unsigned odd = 0; odd < 2; odd++, index += stride) {
        chunk_t from = halves_get(before, odd);
        chunk_t to = halves_get(after, odd);
        if (from == to)
            continue;
        if (chunk_level(from) != walk->level && chunk_level(to) != walk->level)
            walk->visit(walk->context, index, from, to);
        else
            diff(walk, split(walk->store, walk->level, from), split(walk->store, walk->level, to),
                 index, 2 * stride);
    }
}

void trie_diff_halves(const struct store *store, enum level level, uint64_t before, uint64_t after,
                      trie_visitor *visit, void *context)
{
    diff(&(struct walk){store, level, visit, context}, before, after, 0, 1);
}

void trie_diff(const struct store *store, enum level level, chunk_t before, chunk_t after,
               trie_visitor *visit, void *context)
{
    if (before != after)
        trie_diff_halves(store, level, split(store, level, before), split(store, level, after),
                         visit, context);
}
