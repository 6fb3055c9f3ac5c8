// expect: verified
// flags: -I../../../include -I../../../engine -D_GNU_SOURCE --races=error
// llstr's own visited set. Two threads insert two states whose hashes are equal, so they contend
// for the same slots: each state must be new to exactly one of them, and get one number.
#include "../../../engine/store/visited.c"

#include <assert.h>
#include <pthread.h>

enum { THREADS = 2, STATES = 2, FIRST_STATE = 40 };

void *allocate(size_t count, size_t size)
{
    return calloc(count, size);
}

void *reallocate(void *items, size_t count, size_t size)
{
    return realloc(items, count * size);
}

void prefer_huge_pages(void *memory, size_t bytes)
{
}

static struct visited visited;
static uint32_t numbers[THREADS][STATES];
static bool was_new[THREADS][STATES];

static void *insert_both(void *argument)
{
    intptr_t me = (intptr_t)argument;
    struct claim claim = {0};
    for (int i = 0; i < STATES; i++) {
        int which = (i + me) % STATES;
        bool is_new = false;
        uint32_t number = visited_insert(&visited, &claim, FIRST_STATE + which, UINT64_MAX, &is_new);
        assert(number != VISITED_FULL && visited.states[number] == FIRST_STATE + which);
        numbers[me][which] = number;
        was_new[me][which] = is_new;
    }
    return NULL;
}

int main(void)
{
    visited_init(&visited, 3);
    pthread_t threads[THREADS];
    for (intptr_t i = 0; i < THREADS; i++)
        pthread_create(&threads[i], NULL, insert_both, (void *)i);
    for (int i = 0; i < THREADS; i++)
        pthread_join(threads[i], NULL);
    for (int which = 0; which < STATES; which++) {
        int winners = 0;
        for (int i = 0; i < THREADS; i++) {
            winners += was_new[i][which];
            assert(numbers[i][which] == numbers[0][which]);
        }
        assert(winners == 1);
    }
}
