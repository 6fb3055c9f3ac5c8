/* Robust mutexes, which tell the next holder that a thread ended with them. Each thread links those
 * that it holds through their own list field. */
#include "sync.h"

enum health { CONSISTENT, OWNER_DIED, NOT_RECOVERABLE };

static _Thread_local void *held;

static void **link_of(void *mutex)
{
    return (void **)&((pthread_mutex_t *)mutex)->__data.__list.__next;
}

static int *health_of(void *mutex)
{
    return &((pthread_mutex_t *)mutex)->__data.__owner;
}

static bool is_robust(void *mutex)
{
    return LOAD(kind_of_mutex(mutex)) & MUTEX_ROBUST;
}

void __llstr_robust_initialise(void *mutex)
{
    STORE(health_of(mutex), CONSISTENT);
}

int __llstr_robust_acquired(void *mutex)
{
    if (!is_robust(mutex))
        return 0;
    int health = LOAD(health_of(mutex));
    if (health == NOT_RECOVERABLE) {
        __llstr_unlock(mutex);
        return ENOTRECOVERABLE;
    }
    STORE(link_of(mutex), held);
    held = mutex;
    return health == OWNER_DIED ? EOWNERDEAD : 0;
}

static void unlink_held(void *mutex)
{
    void **link = &held;
    for (void *next; (next = LOAD(link)) != mutex;)
        link = link_of(next);
    STORE(link, EXCHANGE(link_of(mutex), NULL));
}

void __llstr_robust_releasing(void *mutex)
{
    if (!is_robust(mutex))
        return;
    unlink_held(mutex);
    SWAP_IF(health_of(mutex), OWNER_DIED, NOT_RECOVERABLE);
}

void __llstr_robust_abandon(void)
{
    for (void *mutex; (mutex = held);) {
        unlink_held(mutex);
        STORE(health_of(mutex), OWNER_DIED);
        while (__llstr_holds(mutex, false) > 1)
            __llstr_nest(mutex, -1);
        __llstr_unlock(mutex);
    }
}

int pthread_mutex_consistent(pthread_mutex_t *mutex)
{
    bool repaired = is_robust(mutex) && __llstr_holds(mutex, false) &&
                    SWAP_IF(health_of(mutex), OWNER_DIED, CONSISTENT) == OWNER_DIED;
    return repaired ? 0 : EINVAL;
}
