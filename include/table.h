/* A hash table from two words to a number other than 0, for one host thread. Empty when zeroed. */
#ifndef LLSTR_TABLE_H
#define LLSTR_TABLE_H

#include "support.h"

struct table_entry {
    uint64_t first, second;
    uint32_t value;
};

struct table {
    struct table_entry *entries;
    size_t capacity, count;
};

/* The entry of this key, or the empty one where it belongs. The table must have a capacity. */
static inline struct table_entry *table_locate(const struct table *table, uint64_t first,
                                               uint64_t second)
{
    for (size_t at = hash_mix(first * UINT64_C(0xc2b2ae3d27d4eb4f), second);; at++) {
        struct table_entry *entry = &table->entries[at & (table->capacity - 1)];
        if (!entry->value || (entry->first == first && entry->second == second))
            return entry;
    }
}

/* 0 if absent. */
static inline uint32_t table_get(const struct table *table, uint64_t first, uint64_t second)
{
    return table->capacity ? table_locate(table, first, second)->value : 0;
}

/* Returns whether the key is new. */
bool table_put(struct table *table, uint64_t first, uint64_t second, uint32_t value);
/* Leaves the table empty and usable; the second keeps a small table's room. */
void table_free(struct table *table);
void table_clear(struct table *table);

static inline size_t table_bytes(const struct table *table)
{
    return table->capacity * sizeof(struct table_entry);
}

#endif
