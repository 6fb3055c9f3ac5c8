/* A hash map from a word or a pointer to an index. It is empty when zeroed. */
#ifndef LLSTR_MAP_H
#define LLSTR_MAP_H

#include "table.h"

#include <assert.h>

#define NOT_MAPPED UINT32_MAX

struct map {
    struct table table; /* of each index plus 1 */
};

static inline uint32_t map_get(const struct map *map, uint64_t key)
{
    return table_get(&map->table, 0, key) - 1;
}

static inline void map_put(struct map *map, uint64_t key, uint32_t index)
{
    assert(index != NOT_MAPPED);
    table_put(&map->table, 0, key, index + 1);
}

static inline size_t map_count(const struct map *map)
{
    return map->table.count;
}

/* Leaves the map empty. */
static inline void map_free(struct map *map)
{
    table_free(&map->table);
}

static inline uint64_t key_of(const void *pointer)
{
    return (uintptr_t)pointer;
}

#endif
