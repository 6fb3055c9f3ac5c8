#include "machine/names.h"

#include "machine/machine.h"
#include "support.h"

#include <pthread.h>
#include <stdlib.h>

struct names {
    pthread_mutex_t lock;
    _Atomic uint32_t count;
    bool frozen;
    uint64_t handles[MAX_THREADS];
};

struct names *names_new(const uint64_t *handles, size_t count)
{
    struct names *names = allocate(1, sizeof *names);
    pthread_mutex_init(&names->lock, NULL);
    names_add(names, address_make(ARENA_FIRST_THREAD, CLASS_THREAD, 0));
    for (size_t i = 1; i < count; i++)
        names_add(names, handles[i]);
    return names;
}

void names_free(struct names *names)
{
    if (names)
        pthread_mutex_destroy(&names->lock);
    free(names);
}

uint32_t names_find(const struct names *names, uint64_t handle)
{
    uint32_t count = names_count(names);
    for (uint32_t thread = 0; thread < count; thread++)
        if (names->handles[thread] == handle)
            return thread;
    return NO_THREAD;
}

uint32_t names_add(struct names *names, uint64_t handle)
{
    uint32_t thread = names_find(names, handle);
    if (thread != NO_THREAD || names->frozen)
        return thread;
    pthread_mutex_lock(&names->lock);
    thread = names_find(names, handle);
    if (thread == NO_THREAD && names_count(names) < MAX_THREADS) {
        thread = names_count(names);
        names->handles[thread] = handle;
        atomic_store(&names->count, thread + 1);
    }
    pthread_mutex_unlock(&names->lock);
    return thread;
}

uint32_t names_count(const struct names *names)
{
    return atomic_load(&names->count);
}

uint64_t names_handle(const struct names *names, uint32_t thread)
{
    return names->handles[thread];
}

void names_freeze(struct names *names, bool frozen)
{
    names->frozen = frozen;
}
