/* The attributes of a thread that is yet to be created. */
#include "thread.h"

#include <sched.h>
#include <string.h>

int pthread_attr_init(pthread_attr_t *object)
{
    memset(object, 0, sizeof(struct thread_attributes));
    return 0;
}

int pthread_attr_destroy(pthread_attr_t *object)
{
    thread_attributes_of(object)->invalid = LLSTR_DESTROYED;
    return 0;
}

/* The getter and the setter of a field whose values are 0 to `highest`. */
#define FIELD(name, field, highest)                                                                \
    int pthread_attr_get##name(const pthread_attr_t *object, int *value)                           \
    {                                                                                              \
        *value = thread_attributes_of(object)->field;                                              \
        return 0;                                                                                  \
    }                                                                                              \
    int pthread_attr_set##name(pthread_attr_t *object, int value)                                  \
    {                                                                                              \
        if (value < 0 || value > (highest))                                                        \
            return EINVAL;                                                                         \
        thread_attributes_of(object)->field = (unsigned char)value;                                \
        return 0;                                                                                  \
    }

FIELD(detachstate, detached, PTHREAD_CREATE_DETACHED)
FIELD(inheritsched, explicit_scheduling, PTHREAD_EXPLICIT_SCHED)
FIELD(schedpolicy, policy, SCHED_RR)

int pthread_attr_getschedparam(const pthread_attr_t *restrict object,
                               struct sched_param *restrict parameters)
{
    parameters->sched_priority = thread_attributes_of(object)->priority;
    return 0;
}

int pthread_attr_setschedparam(pthread_attr_t *restrict object,
                               const struct sched_param *restrict parameters)
{
    struct thread_attributes *attributes = thread_attributes_of(object);
    if (!__llstr_valid_priority(attributes->policy, parameters->sched_priority))
        return EINVAL;
    attributes->priority = parameters->sched_priority;
    return 0;
}

int pthread_attr_getscope(const pthread_attr_t *restrict object, int *restrict scope)
{
    thread_attributes_of(object);
    *scope = PTHREAD_SCOPE_SYSTEM;
    return 0;
}

int pthread_attr_setscope(pthread_attr_t *object, int scope)
{
    thread_attributes_of(object);
    if (scope == PTHREAD_SCOPE_SYSTEM)
        return 0;
    return scope == PTHREAD_SCOPE_PROCESS ? ENOTSUP : EINVAL;
}

int pthread_attr_getguardsize(const pthread_attr_t *object, size_t *size)
{
    const struct thread_attributes *attributes = thread_attributes_of(object);
    *size = attributes->has_guard_size ? attributes->guard_size : PAGE_BYTES;
    return 0;
}

int pthread_attr_setguardsize(pthread_attr_t *object, size_t size)
{
    struct thread_attributes *attributes = thread_attributes_of(object);
    attributes->has_guard_size = true;
    attributes->guard_size = size;
    return 0;
}

int pthread_attr_getstacksize(const pthread_attr_t *restrict object, size_t *restrict size)
{
    size_t stored = thread_attributes_of(object)->stack_size;
    *size = stored ? stored : DEFAULT_STACK_SIZE;
    return 0;
}

int pthread_attr_setstacksize(pthread_attr_t *object, size_t size)
{
    if (size < SMALLEST_STACK_SIZE)
        return EINVAL;
    ASSUME("a thread's stack never overflows, and is not the memory that its attributes name");
    thread_attributes_of(object)->stack_size = size;
    return 0;
}

int pthread_attr_getstack(const pthread_attr_t *restrict object, void **restrict stack,
                          size_t *restrict size)
{
    const struct thread_attributes *attributes = thread_attributes_of(object);
    *stack = attributes->stack;
    *size = attributes->stack_size;
    return 0;
}

int pthread_attr_setstack(pthread_attr_t *object, void *stack, size_t size)
{
    int error = pthread_attr_setstacksize(object, size);
    if (!error)
        thread_attributes_of(object)->stack = stack;
    return error;
}

int pthread_attr_getaffinity_np(const pthread_attr_t *object, size_t size, cpu_set_t *processors)
{
    thread_attributes_of(object);
    return pthread_getaffinity_np(pthread_self(), size, processors);
}

int pthread_attr_setaffinity_np(pthread_attr_t *object, size_t size, const cpu_set_t *processors)
{
    (void)size, (void)processors;
    thread_attributes_of(object);
    ASSUME(UNSCHEDULED);
    return 0;
}
