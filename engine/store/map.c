#include "store/map.h"

#include <stdlib.h>
#include <string.h>

enum { FIRST_CAPACITY = 16, SMALL_CAPACITY = 128 };

static void enlarge(struct map *map)
{
    struct map larger = {NULL, map->capacity ? 2 * map->capacity : FIRST_CAPACITY, map->count};
    larger.entries = allocate(larger.capacity, sizeof *larger.entries);
    for (size_t at = 0; at < map->capacity; at++)
        if (map->entries[at].value)
            *map_locate(&larger, map->entries[at].first, map->entries[at].second) = map->entries[at];
    free(map->entries);
    *map = larger;
}

bool map_put(struct map *map, uint64_t first, uint64_t second, uint32_t value)
{
    if (2 * map->count >= map->capacity)
        enlarge(map);
    struct map_entry *entry = map_locate(map, first, second);
    bool is_new = !entry->value;
    map->count += is_new;
    *entry = (struct map_entry){first, second, value};
    return is_new;
}

void map_free(struct map *map)
{
    free(map->entries);
    *map = (struct map){0};
}

void map_clear(struct map *map)
{
    if (map->capacity > SMALL_CAPACITY)
        map_free(map);
    else if (map->count)
        memset(map->entries, 0, map_bytes(map));
    map->count = 0;
}
