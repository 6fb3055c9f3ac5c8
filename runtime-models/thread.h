/* A thread's life: its handle, its cancellation and its end. */
#ifndef LLSTR_MODEL_THREAD_H
#define LLSTR_MODEL_THREAD_H

#include "model.h"

#include <pthread.h>
#include <threads.h>

enum { THREAD_NAME_SIZE = 16, DEFAULT_STACK_SIZE = 8 << 20, SMALLEST_STACK_SIZE = 16384 };

struct handle {
    unsigned state; /* LLSTR_FINISHED, LLSTR_DETACHED */
    unsigned engine[3];
    char name[THREAD_NAME_SIZE]; /* as long as `named` is unset, the program's */
    void *waits_on;              /* the condition variable of a wait that can be cancelled */
    unsigned char cancel_requested, woken_to_cancel, cancels_at_once;
    unsigned char named, policy, priority;
};
_Static_assert(sizeof(struct handle) <= LLSTR_HANDLE_SIZE, "the engine fixes the handle's size");

/* The meaning of a pthread_attr_t. All zeros are the defaults. */
struct thread_attributes {
    unsigned invalid;
    unsigned char detached, explicit_scheduling, policy, has_guard_size;
    int priority;
    size_t stack_size, guard_size;
    void *stack;
};
_Static_assert(sizeof(struct thread_attributes) <= sizeof(pthread_attr_t), "it lies inside one");

INLINE struct thread_attributes *thread_attributes_of(const pthread_attr_t *object)
{
    struct thread_attributes *attributes = (struct thread_attributes *)object;
    if (attributes->invalid)
        REJECT(object, attributes->invalid, "a thread attributes object");
    return attributes;
}

/* Starts the atomic section in which a handle may be touched. */
INLINE struct handle *open_handle(pthread_t thread)
{
    struct handle *handle = (struct handle *)thread;
    __llstr_atomic_begin();
    (void)LOAD(&handle->state);
    return handle;
}

/* C11's name for a POSIX result. */
INLINE int c11_result(int error)
{
    if (!error)
        return thrd_success;
    if (error == EBUSY)
        return thrd_busy;
    return error == ETIMEDOUT ? thrd_timedout : thrd_error;
}

extern const long __llstr_uses_pthread_cancel, __llstr_uses_pthread_mutexattr_setrobust;

/* Does this thread act on requests to cancel it? */
bool __llstr_cancel_enabled(void);
/* Is there a request that it would act on? */
bool __llstr_cancel_pending(void);
/* Runs the cleanup handlers, and ends the thread. */
_Noreturn void __llstr_unwind(void *result);

INLINE void cancellation_point(void)
{
    if (__llstr_uses_pthread_cancel && __llstr_cancel_pending())
        __llstr_unwind(PTHREAD_CANCELED);
}

/* A call that blocks between these two can be cancelled while it waits. */
INLINE void begin_cancellable(void)
{
    if (!__llstr_uses_pthread_cancel)
        return;
    __llstr_atomic_begin();
    if (__llstr_cancel_pending()) {
        __llstr_atomic_end();
        __llstr_unwind(PTHREAD_CANCELED);
    }
}

INLINE void end_cancellable(void)
{
    if (__llstr_uses_pthread_cancel)
        __llstr_atomic_end();
}

void __llstr_destroy_specifics(void);
void __llstr_robust_abandon(void);
_Noreturn void __llstr_end_thread(void *result);
bool __llstr_valid_priority(int policy, int priority);

#endif
