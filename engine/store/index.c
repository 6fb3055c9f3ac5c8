#include "store/index.h"

#include <stdlib.h>

enum { FIRST_CAPACITY = 256 };

static void place(struct index *index, uint64_t slot)
{
    size_t at = slot >> 32;
    while (index->slots[at & (index->capacity - 1)])
        at++;
    index->slots[at & (index->capacity - 1)] = slot;
}

void index_add(struct index *index, uint32_t hash, uint32_t number)
{
    if (2 * ++index->count > index->capacity) {
        struct index old = *index;
        index->capacity = old.capacity ? 2 * old.capacity : FIRST_CAPACITY;
        index->slots = allocate(index->capacity, sizeof *index->slots);
        for (size_t at = 0; at < old.capacity; at++)
            if (old.slots[at])
                place(index, old.slots[at]);
        free(old.slots);
    }
    place(index, (uint64_t)hash << 32 | number);
}
