/* Condition variables. One is its address's wait set, and a word that is 0 while it is usable. */
#include "sync.h"

INLINE void enqueue(void *condition)
{
    unsigned word = __llstr_enqueue(condition, 0);
    if (word)
        REJECT(condition, word, "a condition variable");
}

/* Tells pthread_cancel where to find this thread. */
static void enqueue_cancellably(void *condition)
{
    struct handle *self = __llstr_self();
    begin_cancellable();
    if (__llstr_cancel_enabled())
        self->waits_on = condition;
    enqueue(condition);
    end_cancellable();
}

/* A thread that a signal woke returns first, so that cancellation swallows no signal. */
static void cancel_if_woken_to(void)
{
    struct handle *self = __llstr_self();
    __llstr_atomic_begin();
    self->waits_on = NULL;
    bool cancelled = self->woken_to_cancel;
    self->woken_to_cancel = false;
    __llstr_atomic_end();
    if (cancelled)
        __llstr_unwind(PTHREAD_CANCELED);
}

/* Returns whether the thread was woken. A timed wait retakes the mutex in a step of its own, since
 * it can time out and then find that the signaller has the mutex. */
INLINE bool sleep_without(void *mutex, bool timed)
{
    release_mutex(mutex);
    enum llstr_status status = __llstr_park(timed ? NULL : mutex, timed);
    if (status == LLSTR_INVALID || (timed && __llstr_lock(mutex) != LLSTR_OK))
        __llstr_reject_mutex(mutex);
    return status == LLSTR_OK;
}

/* ETIMEDOUT if nobody woke a timed wait. Like glibc, it gives up only one level of a
 * recursive mutex. */
INLINE int wait(void *condition, void *mutex, bool timed)
{
    unsigned depth = __llstr_holds(mutex, false);
    if (depth == 0)
        return __llstr_mutex_not_held(mutex,
                                      "waiting on a condition variable without holding the mutex");
    if (__llstr_uses_pthread_cancel)
        enqueue_cancellably(condition);
    else
        enqueue(condition);
    bool woken = depth == 1 ? sleep_without(mutex, timed) : __llstr_park(NULL, timed) == LLSTR_OK;
    int error = depth == 1 ? mutex_acquired(mutex) : 0;
    if (__llstr_uses_pthread_cancel)
        cancel_if_woken_to();
    if (error)
        return error;
    return timed && !woken ? ETIMEDOUT : 0;
}

static int timed_wait(void *condition, void *mutex, const struct timespec *deadline)
{
    if (!valid_time(deadline))
        return EINVAL;
    __llstr_timed_wait_begins();
    int error = wait(condition, mutex, true);
    if (error != ETIMEDOUT)
        return error;
    return ended_spuriously() ? 0 : __llstr_time_out(deadline);
}

INLINE void wake(void *condition, unsigned flags)
{
    if (__llstr_wake(condition, flags | LLSTR_WAKE_CHECKED, NULL) < 0)
        REJECT(condition, word_of(condition), "a condition variable");
}

INLINE void initialise(void *condition)
{
    if (__llstr_try_fill(condition, 0, sizeof(unsigned)))
        return;
    STORE((unsigned *)condition, 0);
    if (__llstr_waiters(condition))
        MISUSE("initialising a condition variable on which a thread waits", condition);
}

/* An object that is still private has no waiters, and asking would publish it. */
INLINE void destroy(void *condition)
{
    unsigned word = retire(condition);
    if (word)
        REJECT(condition, word, "a condition variable");
    if (!__llstr_try_copy(condition, condition, sizeof word) && __llstr_waiters(condition))
        MISUSE("destroying a condition variable on which a thread waits", condition);
}

int pthread_cond_init(pthread_cond_t *restrict condition,
                      const pthread_condattr_t *restrict attributes)
{
    if (attributes)
        sync_attributes_of(attributes);
    initialise(condition);
    return 0;
}

int pthread_cond_destroy(pthread_cond_t *condition)
{
    destroy(condition);
    return 0;
}

int pthread_cond_wait(pthread_cond_t *restrict condition, pthread_mutex_t *restrict mutex)
{
    return wait(condition, mutex, false);
}

int pthread_cond_timedwait(pthread_cond_t *restrict condition, pthread_mutex_t *restrict mutex,
                           const struct timespec *restrict deadline)
{
    return timed_wait(condition, mutex, deadline);
}

int pthread_cond_clockwait(pthread_cond_t *restrict condition, pthread_mutex_t *restrict mutex,
                           clockid_t clock, const struct timespec *restrict deadline)
{
    return can_wait_on(clock) ? timed_wait(condition, mutex, deadline) : EINVAL;
}

int pthread_cond_signal(pthread_cond_t *condition)
{
    wake(condition, 0);
    return 0;
}

int pthread_cond_broadcast(pthread_cond_t *condition)
{
    wake(condition, LLSTR_WAKE_ALL);
    return 0;
}

int cnd_init(cnd_t *condition)
{
    initialise(condition);
    return thrd_success;
}

void cnd_destroy(cnd_t *condition)
{
    destroy(condition);
}

int cnd_wait(cnd_t *condition, mtx_t *mutex)
{
    return c11_result(wait(condition, mutex, false));
}

int cnd_timedwait(cnd_t *restrict condition, mtx_t *restrict mutex,
                  const struct timespec *restrict deadline)
{
    return c11_result(timed_wait(condition, mutex, deadline));
}

int cnd_signal(cnd_t *condition)
{
    wake(condition, 0);
    return thrd_success;
}

int cnd_broadcast(cnd_t *condition)
{
    wake(condition, LLSTR_WAKE_ALL);
    return thrd_success;
}
