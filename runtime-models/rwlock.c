/* Read-write locks. Like glibc's default, they let readers in while a writer waits. */
#include "sync.h"

#define NOUN "a read-write lock"

/* Left by initialisation, so that a count of readers can be told from leftover data. */
#define INITIALISED 0x72776c6bU

/* The kind lies beyond the end of a 32-bit system's lock, as the tasks of SV-COMP declare it. */
INLINE bool has_kinds(void)
{
    return !__llstr_option_svcomp;
}

INLINE unsigned *kind_of(pthread_rwlock_t *lock)
{
    return &lock->__data.__flags;
}

INLINE unsigned *mark_of(pthread_rwlock_t *lock)
{
    return &lock->__data.__pad3;
}

INLINE int result_of(pthread_rwlock_t *lock, enum llstr_status status)
{
    if (status == LLSTR_INVALID)
        REJECT(lock, word_of(lock), NOUN);
    return status == LLSTR_OK ? 0 : EBUSY;
}

int pthread_rwlock_init(pthread_rwlock_t *restrict lock,
                        const pthread_rwlockattr_t *restrict attributes)
{
    unsigned kind = attributes ? sync_attributes_of(attributes)->kind : PTHREAD_RWLOCK_DEFAULT_NP;
    unsigned word = reset(lock);
    bool has_readers = word && word <= LLSTR_READERS_MAX &&
                       (__llstr_holds(lock, true) || LOAD(mark_of(lock)) == INITIALISED);
    if (word == LLSTR_LOCKED || has_readers)
        MISUSE("initialising " NOUN " that is locked", lock);
    if (has_kinds())
        STORE(kind_of(lock), kind);
    STORE(mark_of(lock), INITIALISED);
    return 0;
}

int pthread_rwlock_destroy(pthread_rwlock_t *lock)
{
    unsigned word = retire(lock);
    if (word > LLSTR_LOCKED)
        REJECT(lock, word, NOUN);
    if (word)
        MISUSE("destroying " NOUN " that is locked", lock);
    return 0;
}

int pthread_rwlock_rdlock(pthread_rwlock_t *lock)
{
    if (__llstr_holds(lock, false))
        return EDEADLK;
    if (has_kinds() && __llstr_holds(lock, true) &&
        LOAD(kind_of(lock)) == PTHREAD_RWLOCK_PREFER_WRITER_NONRECURSIVE_NP)
        MISUSE("read-locking a non-recursive read-write lock twice, which deadlocks if a writer "
               "comes in between",
               lock);
    return result_of(lock, __llstr_read_lock(lock));
}

/* A reader that asks to write waits for itself, as in glibc. */
int pthread_rwlock_wrlock(pthread_rwlock_t *lock)
{
    if (__llstr_holds(lock, false))
        return EDEADLK;
    return result_of(lock, __llstr_lock(lock));
}

int pthread_rwlock_tryrdlock(pthread_rwlock_t *lock)
{
    return result_of(lock, __llstr_try_read_lock(lock));
}

int pthread_rwlock_trywrlock(pthread_rwlock_t *lock)
{
    return result_of(lock, __llstr_try_lock(lock));
}

static int timed_lock(pthread_rwlock_t *lock, bool shared, clockid_t clock,
                      const struct timespec *deadline)
{
    if (!can_wait_on(clock) || !valid_time(deadline))
        return EINVAL;
    if (__llstr_holds(lock, false))
        return EDEADLK;
    __llstr_timed_wait_begins();
    int busy = shared ? pthread_rwlock_tryrdlock(lock) : pthread_rwlock_trywrlock(lock);
    return busy ? __llstr_time_out(deadline) : 0;
}

int pthread_rwlock_timedrdlock(pthread_rwlock_t *restrict lock,
                               const struct timespec *restrict deadline)
{
    return timed_lock(lock, true, CLOCK_REALTIME, deadline);
}

int pthread_rwlock_timedwrlock(pthread_rwlock_t *restrict lock,
                               const struct timespec *restrict deadline)
{
    return timed_lock(lock, false, CLOCK_REALTIME, deadline);
}

int pthread_rwlock_clockrdlock(pthread_rwlock_t *restrict lock, clockid_t clock,
                               const struct timespec *restrict deadline)
{
    return timed_lock(lock, true, clock, deadline);
}

int pthread_rwlock_clockwrlock(pthread_rwlock_t *restrict lock, clockid_t clock,
                               const struct timespec *restrict deadline)
{
    return timed_lock(lock, false, clock, deadline);
}

int pthread_rwlock_unlock(pthread_rwlock_t *lock)
{
    if (__llstr_holds(lock, false))
        return result_of(lock, __llstr_unlock(lock));
    if (__llstr_holds(lock, true))
        return result_of(lock, __llstr_read_unlock(lock));
    unsigned word = word_of(lock);
    if (word > LLSTR_LOCKED)
        REJECT(lock, word, NOUN);
    MISUSE("unlocking " NOUN " that this thread does not hold", lock);
}
