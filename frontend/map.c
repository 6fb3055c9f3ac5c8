#include "map.h"

#include "support.h"

#include <stdlib.h>

struct map_entry {
    uint64_t key;
    uint32_t index;
    bool is_used;
};

static struct map_entry *find(const struct map *map, uint64_t key)
{
    size_t at = hash_mix(0, key) & (map->capacity - 1);
    while (map->entries[at].is_used && map->entries[at].key != key)
        at = (at + 1) & (map->capacity - 1);
    return &map->entries[at];
}

static void enlarge(struct map *map)
{
    struct map old = *map;
    map->capacity = old.capacity ? 2 * old.capacity : 16;
    map->entries = allocate(map->capacity, sizeof *map->entries);
    for (size_t i = 0; i < old.capacity; i++)
        if (old.entries[i].is_used)
            *find(map, old.entries[i].key) = old.entries[i];
    free(old.entries);
}

uint32_t map_get(const struct map *map, uint64_t key)
{
    if (!map->count)
        return NOT_MAPPED;
    const struct map_entry *entry = find(map, key);
    return entry->is_used ? entry->index : NOT_MAPPED;
}

void map_put(struct map *map, uint64_t key, uint32_t index)
{
    if (2 * map->count >= map->capacity)
        enlarge(map);
    struct map_entry *entry = find(map, key);
    map->count += !entry->is_used;
    *entry = (struct map_entry){key, index, true};
}

void map_free(struct map *map)
{
    free(map->entries);
    *map = (struct map){0};
}
