/* Barriers. A round's threads all leave before the next round's arrive, so no count of rounds is
 * needed, and endless programs stay finite. */
#include "sync.h"

#include <limits.h>

#define NOUN "a barrier"

/* Initialisation leaves it, so that leftover data is not taken for a barrier in use. */
#define USABLE 0x62617272U

struct barrier {
    unsigned word;
    unsigned parties, arrived, leaving;
};
_Static_assert(sizeof(struct barrier) <= sizeof(pthread_barrier_t), "it lies inside one");

/* Starts a section in which the last round is over. Fails outside it, so that nothing is undone. */
INLINE struct barrier *open_barrier(pthread_barrier_t *object)
{
    struct barrier *barrier = (struct barrier *)object;
    __llstr_atomic_begin();
    unsigned word = barrier->word;
    if (word != USABLE) {
        __llstr_atomic_end();
        REJECT(barrier, word, NOUN);
    }
    if (barrier->leaving)
        __llstr_retry(barrier);
    return barrier;
}

int pthread_barrier_init(pthread_barrier_t *restrict object,
                         const pthread_barrierattr_t *restrict attributes, unsigned parties)
{
    if (attributes)
        sync_attributes_of(attributes);
    if (parties == 0 || parties >= INT_MAX)
        return EINVAL;
    struct barrier *barrier = (struct barrier *)object;
    __llstr_atomic_begin();
    bool in_use = barrier->word == USABLE && (barrier->arrived || barrier->leaving);
    if (!in_use)
        *barrier = (struct barrier){.word = USABLE, .parties = parties};
    __llstr_atomic_end();
    if (in_use)
        MISUSE("initialising " NOUN " at which a thread waits", barrier);
    return 0;
}

/* Like glibc's, it waits for the threads that have been let go to leave. */
int pthread_barrier_destroy(pthread_barrier_t *object)
{
    struct barrier *barrier = open_barrier(object);
    bool in_use = barrier->arrived;
    if (!in_use)
        barrier->word = LLSTR_DESTROYED;
    __llstr_atomic_end();
    if (in_use)
        MISUSE("destroying " NOUN " at which a thread waits", barrier);
    return 0;
}

int pthread_barrier_wait(pthread_barrier_t *object)
{
    struct barrier *barrier = open_barrier(object);
    if (++barrier->arrived == barrier->parties) {
        barrier->leaving = barrier->parties - 1;
        barrier->arrived = 0;
        __llstr_atomic_end();
        return PTHREAD_BARRIER_SERIAL_THREAD;
    }
    __llstr_atomic_end();

    __llstr_atomic_begin();
    if (!barrier->leaving)
        __llstr_retry(barrier);
    barrier->leaving--;
    __llstr_atomic_end();
    return 0;
}
