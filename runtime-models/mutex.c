/* Mutexes. The engine knows who holds one, so only the slow paths read its type. */
#include "sync.h"

INLINE int *kind_of(void *mutex)
{
    return &((pthread_mutex_t *)mutex)->__data.__kind;
}

void __llstr_reject_mutex(void *mutex)
{
    REJECT(mutex, word_of(mutex), "a mutex");
}

int __llstr_mutex_not_held(void *mutex, const char *misuse)
{
    unsigned word = word_of(mutex);
    if (word != 0 && word != LLSTR_LOCKED)
        REJECT(mutex, word, "a mutex");
    int kind = LOAD(kind_of(mutex));
    if (kind != PTHREAD_MUTEX_RECURSIVE && kind != PTHREAD_MUTEX_ERRORCHECK)
        MISUSE(misuse, mutex);
    return EPERM;
}

/* For a mutex that this thread holds: 0, EDEADLK, or EBUSY if it would wait for itself. */
static int relock(void *mutex)
{
    int kind = LOAD(kind_of(mutex));
    if (kind != PTHREAD_MUTEX_RECURSIVE)
        return kind == PTHREAD_MUTEX_ERRORCHECK ? EDEADLK : EBUSY;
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
    return 0;
}

/* 0, EBUSY or EDEADLK. */
INLINE int try_lock(void *mutex)
{
    if (__llstr_holds(mutex, false))
        return relock(mutex);
    enum llstr_status status = __llstr_try_lock(mutex);
    if (status == LLSTR_INVALID)
        __llstr_reject_mutex(mutex);
    return status == LLSTR_OK ? 0 : EBUSY;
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
        if (__llstr_unlock(mutex) != LLSTR_OK)
            MISUSE("unlocking a mutex that was overwritten while it was locked", mutex);
        return 0;
    }
    if (depth == 0)
        return __llstr_mutex_not_held(mutex, "unlocking a mutex that this thread does not hold");
    __llstr_nest(mutex, -1);
    return 0;
}

INLINE void initialise(void *mutex, int kind)
{
    if (reset(mutex, sizeof(pthread_mutex_t)) == LLSTR_LOCKED)
        MISUSE("initialising a mutex that is locked", mutex);
    STORE(kind_of(mutex), kind);
}

INLINE void destroy(void *mutex)
{
    unsigned word = retire(mutex);
    if (word == LLSTR_LOCKED)
        MISUSE("destroying a mutex that is locked", mutex);
    if (word)
        REJECT(mutex, word, "a mutex");
}

int pthread_mutex_init(pthread_mutex_t *mutex, const pthread_mutexattr_t *attributes)
{
    if (attributes && sync_attributes_of(attributes)->robust)
        UNSUPPORTED("a robust mutex");
    initialise(mutex, attributes ? sync_attributes_of(attributes)->kind : PTHREAD_MUTEX_DEFAULT);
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
    return try_lock(mutex) ? EBUSY : 0;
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

/* No mutex is robust. */
int pthread_mutex_consistent(pthread_mutex_t *mutex)
{
    (void)mutex;
    return EINVAL;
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
