/* The attributes of mutexes, condition variables, read-write locks and barriers. */
#include "sync.h"

#include <sched.h>

static int initialise(void *object)
{
    ((union sync_attributes *)object)->word = 0;
    return 0;
}

static int destroy(void *object)
{
    sync_attributes_of(object)->word = LLSTR_DESTROYED;
    return 0;
}

/* The getter and the setter of a field whose values are 0 to `highest`. */
#define FIELD(family, name, field, highest)                                                        \
    int pthread_##family##attr_get##name(const pthread_##family##attr_t *restrict object,          \
                                         int *restrict value)                                      \
    {                                                                                              \
        *value = sync_attributes_of(object)->field;                                                \
        return 0;                                                                                  \
    }                                                                                              \
    int pthread_##family##attr_set##name(pthread_##family##attr_t *object, int value)              \
    {                                                                                              \
        if (value < 0 || value > (highest))                                                        \
            return EINVAL;                                                                         \
        sync_attributes_of(object)->field = (unsigned)value;                                       \
        return 0;                                                                                  \
    }

#define FAMILY(family)                                                                             \
    int pthread_##family##attr_init(pthread_##family##attr_t *object)                              \
    {                                                                                              \
        return initialise(object);                                                                 \
    }                                                                                              \
    int pthread_##family##attr_destroy(pthread_##family##attr_t *object)                           \
    {                                                                                              \
        return destroy(object);                                                                    \
    }                                                                                              \
    FIELD(family, pshared, shared, PTHREAD_PROCESS_SHARED)

FAMILY(mutex)
FAMILY(cond)
FAMILY(rwlock)
FAMILY(barrier)

FIELD(mutex, type, kind, PTHREAD_MUTEX_ADAPTIVE_NP)
FIELD(mutex, protocol, protocol, PTHREAD_PRIO_PROTECT)
FIELD(mutex, robust, robust, PTHREAD_MUTEX_ROBUST)
FIELD(cond, clock, monotonic, CLOCK_MONOTONIC)
FIELD(rwlock, kind_np, kind, PTHREAD_RWLOCK_PREFER_WRITER_NONRECURSIVE_NP)

int pthread_mutexattr_getprioceiling(const pthread_mutexattr_t *restrict object,
                                     int *restrict ceiling)
{
    int stored = sync_attributes_of(object)->ceiling;
    *ceiling = stored ? stored : sched_get_priority_min(SCHED_FIFO);
    return 0;
}

int pthread_mutexattr_setprioceiling(pthread_mutexattr_t *object, int ceiling)
{
    if (!__llstr_valid_priority(SCHED_FIFO, ceiling))
        return EINVAL;
    sync_attributes_of(object)->ceiling = (unsigned)ceiling;
    return 0;
}
