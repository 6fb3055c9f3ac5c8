/* A hash map from two words to a number other than 0, for one host thread. Empty when zeroed. */
#ifndef LLSTR_MAP_H
#define LLSTR_MAP_H

#include "support.h"

struct map_entry {
    uint64_t first, second;
    uint32_t value;
};

struct map {
    struct map_entry *entries;
    size_t capacity, count;
};

/* The entry of this key, or the empty one where it belongs. The map must have a capacity. */
static inline struct map_entry *map_locate(const struct map *map, uint64_t first, uint64_t second)
{
    for (size_t at = hash_mix(first * UINT64_C(0xc2b2ae3d27d4eb4f), second);; at++) {
        struct map_entry *entry = &map->entries[at & (map->capacity - 1)];
        if (!entry->value || (entry->first == first && entry->second == second))
            return entry;
    }
}

/* 0 if absent. */
static inline uint32_t map_get(const struct map *map, uint64_t first, uint64_t second)
{
    return map->capacity ? map_locate(map, first, second)->value : 0;
}

/* Returns whether the key is new. */
bool map_put(struct map *map, uint64_t first, uint64_t second, uint32_t value);
/* Leaves the map empty and usable; the second keeps a small map's room. */
void map_free(struct map *map);
void map_clear(struct map *map);

static inline size_t map_bytes(const struct map *map)
{
    return map->capacity * sizeof(struct map_entry);
}

#endif
