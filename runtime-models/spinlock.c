/* POSIX spin locks, which block here as a mutex does. */
#include "sync.h"

#define NOUN "a spin lock"

int pthread_spin_init(pthread_spinlock_t *lock, int shared)
{
    (void)shared;
    if (reset((void *)lock) == LLSTR_LOCKED)
        MISUSE("initialising " NOUN " that is locked", (void *)lock);
    return 0;
}

int pthread_spin_destroy(pthread_spinlock_t *lock)
{
    unsigned word = retire((void *)lock);
    if (word == LLSTR_LOCKED)
        MISUSE("destroying " NOUN " that is locked", (void *)lock);
    if (word)
        REJECT((void *)lock, word, NOUN);
    return 0;
}

extern const long __llstr_uses_pthread_spin_init;

/* Zeroed memory is a locked spin lock to glibc, but a free one to the engine. */
INLINE int result_of(void *lock, enum llstr_status status)
{
    if (!__llstr_uses_pthread_spin_init)
        MISUSE("using " NOUN " without pthread_spin_init", lock);
    if (status == LLSTR_INVALID)
        REJECT(lock, word_of(lock), NOUN);
    return status == LLSTR_OK ? 0 : EBUSY;
}

int pthread_spin_lock(pthread_spinlock_t *lock)
{
    if (__llstr_holds((void *)lock, false))
        MISUSE("locking " NOUN " that this thread already holds", (void *)lock);
    return result_of((void *)lock, __llstr_lock((void *)lock));
}

int pthread_spin_trylock(pthread_spinlock_t *lock)
{
    return result_of((void *)lock, __llstr_try_lock((void *)lock));
}

int pthread_spin_unlock(pthread_spinlock_t *lock)
{
    if (!__llstr_holds((void *)lock, false))
        MISUSE("unlocking " NOUN " that this thread does not hold", (void *)lock);
    return result_of((void *)lock, __llstr_unlock((void *)lock));
}
