#include "store/visited.h"

#include <stdlib.h>

enum { MAX_BITS = 32, PREFETCH_DISTANCE = 16 };

static size_t table_bytes(unsigned bits)
{
    return sizeof(uint32_t) << bits;
}

static uint32_t room_of(unsigned bits)
{
    return (uint32_t)((UINT64_C(1) << bits) / 4 * 3 + (UINT64_C(1) << bits) / 16);
}

static void make_room(struct visited *visited, unsigned bits)
{
    visited->bits = bits;
    visited->room = room_of(bits);
    visited->slots = allocate(1, table_bytes(bits));
    prefer_huge_pages((void *)visited->slots, table_bytes(bits));
    visited->states = reallocate(visited->states, visited->room, sizeof(state_t));
}

void visited_init(struct visited *visited, unsigned bits)
{
    *visited = (struct visited){.claim_size = 1};
    make_room(visited, bits);
}

void visited_free(struct visited *visited)
{
    free((void *)visited->slots);
    free(visited->states);
    *visited = (struct visited){0};
}

static inline uint32_t tag_of(const struct visited *visited, uint64_t hash)
{
    return (uint32_t)(hash << visited->bits);
}

static bool claim_more(struct visited *visited, struct claim *claim)
{
    uint64_t first = atomic_fetch_add(&visited->claimed, visited->claim_size);
    if (first >= visited->room)
        return false;
    uint64_t end = first + visited->claim_size;
    *claim = (struct claim){(uint32_t)first, end < visited->room ? (uint32_t)end : visited->room};
    return true;
}

uint32_t visited_insert(struct visited *visited, struct claim *claim, state_t state, uint64_t hash,
                        bool *is_new)
{
    uint32_t mask = (uint32_t)((UINT64_C(1) << visited->bits) - 1);
    uint32_t tag = tag_of(visited, hash);
    *is_new = false;
    for (uint32_t at = (uint32_t)(hash >> (64 - visited->bits));; at = (at + 1) & mask) {
        uint32_t slot = atomic_load_explicit(&visited->slots[at], memory_order_acquire);
        if (!slot) {
            if (claim->next == claim->end && !claim_more(visited, claim))
                return VISITED_FULL;
            visited->states[claim->next] = state;
            if (atomic_compare_exchange_strong(&visited->slots[at], &slot,
                                               tag | (claim->next + 1))) {
                *is_new = true;
                return claim->next++;
            }
        }
        if ((slot & ~mask) == tag && visited->states[(slot & mask) - 1] == state)
            return (slot & mask) - 1;
    }
}

void visited_release(struct visited *visited, struct claim *claim)
{
    if (claim->end && claim->end == visited_end(visited))
        visited->claimed = claim->next;
    for (; claim->next < claim->end; claim->next++)
        visited->states[claim->next] = NO_STATE;
    *claim = (struct claim){0};
}

uint32_t visited_end(const struct visited *visited)
{
    uint64_t claimed = atomic_load_explicit(&visited->claimed, memory_order_relaxed);
    return claimed < visited->room ? (uint32_t)claimed : visited->room;
}

bool visited_enlarge(struct visited *visited)
{
    if (visited->bits == MAX_BITS)
        return false;
    visited->claimed = visited_end(visited);
    free((void *)visited->slots);
    make_room(visited, visited->bits + 1);
    return true;
}

void visited_refill(struct visited *visited, size_t part, size_t parts)
{
    uint32_t mask = (uint32_t)((UINT64_C(1) << visited->bits) - 1);
    uint32_t end = (uint32_t)(visited_end(visited) * (part + 1) / parts);
    for (uint32_t number = (uint32_t)(visited_end(visited) * part / parts); number < end;
         number++) {
        if (end - number > PREFETCH_DISTANCE)
            __builtin_prefetch(
                (const void *)&visited
                    ->slots[visited_hash(visited->states[number + PREFETCH_DISTANCE]) >>
                            (64 - visited->bits)],
                1);
        if (visited->states[number] == NO_STATE)
            continue;
        uint64_t hash = visited_hash(visited->states[number]);
        uint32_t at = (uint32_t)(hash >> (64 - visited->bits));
        for (uint32_t empty = 0;
             atomic_load_explicit(&visited->slots[at], memory_order_relaxed) ||
             !atomic_compare_exchange_strong(&visited->slots[at], &empty,
                                             tag_of(visited, hash) | (number + 1));
             empty = 0)
            at = (at + 1) & mask;
    }
}

uint64_t visited_bytes(const struct visited *visited)
{
    return table_bytes(visited->bits) + (uint64_t)visited_end(visited) * sizeof(state_t);
}

uint64_t visited_growth_bytes(const struct visited *visited)
{
    return table_bytes(visited->bits);
}
