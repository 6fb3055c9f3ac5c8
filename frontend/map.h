/* A hash map from a word or a pointer to an index. It is empty when zeroed. */
#ifndef LLSTR_MAP_H
#define LLSTR_MAP_H

#include <stddef.h>
#include <stdint.h>

#define NOT_MAPPED UINT32_MAX

struct map {
    struct map_entry *entries;
    size_t count, capacity;
};

uint32_t map_get(const struct map *map, uint64_t key);
void map_put(struct map *map, uint64_t key, uint32_t index);
/* Leaves the map empty. */
void map_free(struct map *map);

static inline uint64_t key_of(const void *pointer)
{
    return (uintptr_t)pointer;
}

#endif
