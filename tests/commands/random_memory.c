/* Seeded random allocations, reads, writes and copies, of every width and alignment. Natively it
 * prints a checksum of all that it read; under llstr it asserts that CHECKSUM. Another thread can
 * step in at many points, so that memory is stored as a state and loaded again in between. */
#include <assert.h>
#include <pthread.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { OBJECTS = 6, STEPS = 400, WINDOW = 24 };

struct __attribute__((packed, may_alias)) cell {
    union { uint8_t byte; uint16_t half; uint32_t word; uint64_t wide; };
};

static unsigned char global[300];
static unsigned char *objects[OBJECTS];
static size_t sizes[OBJECTS];
static uint64_t random_state = SEED;
static _Atomic int beat;

static uint64_t below(uint64_t bound)
{
    random_state = random_state * 6364136223846793005u + 1442695040888963407u;
    return (random_state >> 20) % bound;
}

/* At either end, or across a power of two, where pages end; WINDOW bytes follow it. */
static unsigned char *some_place(void)
{
    size_t which = below(OBJECTS), last = sizes[which] - WINDOW;
    size_t offset = (size_t)16 << below(14);
    offset -= below(17);
    return objects[which] + (offset < last ? offset : below(2) * last);
}

static void replace(size_t which)
{
    free(objects[which]);
    sizes[which] = (size_t)32 << below(12);
    sizes[which] += below(3) - 1;
    objects[which] = calloc(sizes[which], 1);
}

static uint64_t step(void)
{
    struct cell *cell = (struct cell *)some_place();
    unsigned char *other = some_place();
    uint64_t value = below(3) ? random_state : 0;
    switch (below(12)) {
    case 0: cell->byte = (uint8_t)value; break;
    case 1: cell->half = (uint16_t)value; break;
    case 2: cell->word = (uint32_t)value; break;
    case 3: case 4: case 5: cell->wide = value; break;
    case 6: memmove(cell, other, below(WINDOW)); break;
    case 7: memset(cell, (int)(value >> 56), below(WINDOW)); break;
    case 8: replace(2 + below(OBJECTS - 2)); return 0;
    case 9: beat++; break;
    }
    return cell->wide + ((struct cell *)(other + 3))->word;
}

static void *step_in(void *unused)
{
    beat = 0;
    return unused;
}

int main(void)
{
    unsigned char local[100] = {0};
    objects[0] = global, sizes[0] = sizeof global;
    objects[1] = local, sizes[1] = sizeof local;
    for (size_t i = 2; i < OBJECTS; i++)
        replace(i);
    pthread_t other;
    pthread_create(&other, NULL, step_in, NULL);
    uint64_t checksum = 0;
    for (int i = 0; i < STEPS; i++)
        checksum = checksum * 1099511628211u + step();
    pthread_join(other, NULL);
#ifdef CHECKSUM
    assert(checksum == CHECKSUM);
#else
    printf("%juu\n", (uintmax_t)checksum);
#endif
}
