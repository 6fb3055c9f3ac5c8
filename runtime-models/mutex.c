/* Mutexes. The engine knows who holds one, so only the slow paths read its type. */
#include "sync.h"

void __llstr_reject_mutex(void *mutex)
{
    REJECT(mutex, word_of(mutex), "a mutex");
}

int __llstr_mutex_not_held(void *mutex, const char *misuse)
{
    unsigned word = word_of(mutex);
    if (word != 0 && word != LLSTR_LOCKED)
        REJECT(mutex, word, "a mutex");
    int kind = LOAD(kind_of_mutex(mutex));
    int type = kind & MUTEX_TYPE;
    if (type != PTHREAD_MUTEX_RECURSIVE && type != PTHREAD_MUTEX_ERRORCHECK &&
        !(kind & MUTEX_ROBUST))
        MISUSE(misuse, mutex);
    return EPERM;
}

/* For a mutex that this thread holds: 0, EDEADLK, or EBUSY if it would wait for itself. */
static int relock(void *mutex)
{
    int type = LOAD(kind_of_mutex(mutex)) & MUTEX_TYPE;
    if (type != PTHREAD_MUTEX_RECURSIVE)
        return type == PTHREAD_MUTEX_ERRORCHECK ? EDEADLK : EBUSY;
    __llstr_nest(mutex, 1);
    return 0;
}

INLINE int lock(void *mutex)
{
    if (__llstr_holds(mutex, false)) {
        int error = relock(mutex);
        if (error == EBUSY)
            MISUSE("locking a mutex that this thread already holds", mutex);
        return error;
    }
    if (__llstr_lock(mutex) != LLSTR_OK)
        __llstr_reject_mutex(mutex);
    return mutex_acquired(mutex);
}

INLINE int try_lock(void *mutex)
{
    if (__llstr_holds(mutex, false))
        return relock(mutex);
    enum llstr_status status = __llstr_try_lock(mutex);
    if (status == LLSTR_INVALID)
        __llstr_reject_mutex(mutex);
    return status == LLSTR_OK ? mutex_acquired(mutex) : EBUSY;
}

static int timed_lock(void *mutex, const struct timespec *deadline)
{
    __llstr_timed_wait_begins();
    int error = try_lock(mutex);
    return error == EBUSY ? __llstr_time_out(deadline) : error;
}

INLINE int unlock(void *mutex)
{
    unsigned depth = __llstr_holds(mutex, false);
    if (depth == 1) {
        release_mutex(mutex);
        return 0;
    }
    if (depth == 0)
        return __llstr_mutex_not_held(mutex, "unlocking a mutex that this thread does not hold");
    __llstr_nest(mutex, -1);
    return 0;
}

INLINE void initialise(void *mutex, int kind)
{
    if (reset(mutex) == LLSTR_LOCKED)
        MISUSE("initialising a mutex that is locked", mutex);
    STORE(kind_of_mutex(mutex), kind);
}

INLINE void destroy(void *mutex)
{
    unsigned word = retire(mutex);
    if (word == LLSTR_LOCKED)
        MISUSE("destroying a mutex that is locked", mutex);
    if (word)
        REJECT(mutex, word, "a mutex");
}

static int kind_from(const union sync_attributes *attributes)
{
    int kind = attributes->kind | (attributes->robust ? MUTEX_ROBUST : 0);
    if (attributes->protocol == PTHREAD_PRIO_PROTECT)
        kind |= MUTEX_HAS_CEILING | (attributes->ceiling ? attributes->ceiling : 1)
                                        << MUTEX_CEILING_SHIFT;
    return kind;
}

int pthread_mutex_init(pthread_mutex_t *mutex, const pthread_mutexattr_t *attributes)
{
    int kind = attributes ? kind_from(sync_attributes_of(attributes)) : PTHREAD_MUTEX_DEFAULT;
    if ((kind & MUTEX_ROBUST) && (kind & MUTEX_HAS_CEILING))
        return ENOTSUP;
    initialise(mutex, kind);
    if (kind & MUTEX_ROBUST)
        __llstr_robust_initialise(mutex);
    return 0;
}

int pthread_mutex_destroy(pthread_mutex_t *mutex)
{
    destroy(mutex);
    return 0;
}

int pthread_mutex_lock(pthread_mutex_t *mutex)
{
    return lock(mutex);
}

int pthread_mutex_trylock(pthread_mutex_t *mutex)
{
    int error = try_lock(mutex);
    return error == EDEADLK ? EBUSY : error;
}

int pthread_mutex_timedlock(pthread_mutex_t *restrict mutex,
                            const struct timespec *restrict deadline)
{
    return timed_lock(mutex, deadline);
}

int pthread_mutex_clocklock(pthread_mutex_t *restrict mutex, clockid_t clock,
                            const struct timespec *restrict deadline)
{
    return can_wait_on(clock) ? timed_lock(mutex, deadline) : EINVAL;
}

int pthread_mutex_unlock(pthread_mutex_t *mutex)
{
    return unlock(mutex);
}

int pthread_mutex_getprioceiling(const pthread_mutex_t *restrict mutex, int *restrict ceiling)
{
    int kind = LOAD(kind_of_mutex((void *)mutex));
    if (!(kind & MUTEX_HAS_CEILING))
        return EINVAL;
    *ceiling = kind >> MUTEX_CEILING_SHIFT;
    return 0;
}

int pthread_mutex_setprioceiling(pthread_mutex_t *restrict mutex, int ceiling, int *restrict old)
{
    int kind = LOAD(kind_of_mutex(mutex));
    if (!(kind & MUTEX_HAS_CEILING) || !__llstr_valid_priority(SCHED_FIFO, ceiling))
        return EINVAL;
    int error = pthread_mutex_lock(mutex);
    if (error)
        return error;
    kind = EXCHANGE(kind_of_mutex(mutex),
                    kind % (1 << MUTEX_CEILING_SHIFT) | ceiling << MUTEX_CEILING_SHIFT);
    *old = kind >> MUTEX_CEILING_SHIFT;
    return pthread_mutex_unlock(mutex);
}

int mtx_init(mtx_t *mutex, int type)
{
    initialise(mutex, type & mtx_recursive ? PTHREAD_MUTEX_RECURSIVE : PTHREAD_MUTEX_DEFAULT);
    return thrd_success;
}

void mtx_destroy(mtx_t *mutex)
{
    destroy(mutex);
}

int mtx_lock(mtx_t *mutex)
{
    return c11_result(lock(mutex));
}

int mtx_trylock(mtx_t *mutex)
{
    return c11_result(try_lock(mutex));
}

int mtx_timedlock(mtx_t *restrict mutex, const struct timespec *restrict deadline)
{
    return c11_result(timed_lock(mutex, deadline));
}

int mtx_unlock(mtx_t *mutex)
{
    return c11_result(unlock(mutex));
}
