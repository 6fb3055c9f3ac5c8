/* What the locks, condition variables and barriers share. Each keeps its word at offset 0, and
 * little else, since files preprocessed for a 32-bit system declare smaller objects. */
#ifndef LLSTR_MODEL_SYNC_H
#define LLSTR_MODEL_SYNC_H

#include "clock.h"
#include "thread.h"

/* The attributes of any of them, in the four bytes of the smallest. All zeros are the defaults. */
union sync_attributes {
    unsigned word;
    struct {
        unsigned kind : 2, shared : 1, robust : 1, protocol : 2, monotonic : 1, ceiling : 7;
        unsigned invalid : 18;
    };
};

INLINE union sync_attributes *sync_attributes_of(const void *object)
{
    union sync_attributes *attributes = (union sync_attributes *)object;
    if (attributes->invalid)
        REJECT(object, attributes->word, "an attributes object");
    return attributes;
}

INLINE unsigned word_of(const void *object)
{
    return LOAD((const unsigned *)object);
}

/* Zeroes the word of an object that is being initialised, and returns what it held if another
 * thread could have been using it. */
INLINE unsigned reset(void *object)
{
    return __llstr_try_fill(object, 0, sizeof(unsigned)) ? 0 : EXCHANGE((unsigned *)object, 0);
}

/* Marks an idle object as destroyed, and returns what its word held. */
INLINE unsigned retire(void *object)
{
    return SWAP_IF((unsigned *)object, 0, LLSTR_DESTROYED);
}

/* A mutex's kind holds its type, where glibc's static initialisers put it, and more. */
enum { MUTEX_TYPE = 3, MUTEX_ROBUST = 16, MUTEX_HAS_CEILING = 64, MUTEX_CEILING_SHIFT = 8 };

INLINE int *kind_of_mutex(void *mutex)
{
    return &((pthread_mutex_t *)mutex)->__data.__kind;
}

void __llstr_robust_initialise(void *mutex);
int __llstr_robust_acquired(void *mutex);
void __llstr_robust_releasing(void *mutex);

/* The result of a lock whose word this thread has just taken. */
INLINE int mutex_acquired(void *mutex)
{
    return __llstr_uses_pthread_mutexattr_setrobust ? __llstr_robust_acquired(mutex) : 0;
}

INLINE void release_mutex(void *mutex)
{
    if (__llstr_uses_pthread_mutexattr_setrobust)
        __llstr_robust_releasing(mutex);
    if (__llstr_unlock(mutex) != LLSTR_OK)
        MISUSE("unlocking a mutex that was overwritten while it was locked", mutex);
}

_Noreturn void __llstr_reject_mutex(void *mutex);
/* For a thread that needs a mutex and does not hold it: EPERM if its type checks, else a misuse. */
int __llstr_mutex_not_held(void *mutex, const char *misuse);

#endif
