/* Creating, ending, joining and detaching threads. A pthread_t or thrd_t is the engine's handle. */
#include "thread.h"

#include "clock.h"

extern const long __llstr_uses_pthread_setspecific, __llstr_uses_tss_set, __llstr_uses_pthread_exit,
    __llstr_uses_thrd_exit, __llstr_uses_atexit, __llstr_uses_pthread_getschedparam;

typedef void runner(void *routine, void *argument);

static unsigned living_threads = 1;

/* If main can end alone, then the last thread runs the exit handlers. Finding out which is last
 * makes all ends conflict, so it is done only if there may be something to run. */
INLINE bool counts_threads(void)
{
    return (__llstr_uses_pthread_exit || __llstr_uses_thrd_exit || __llstr_uses_pthread_cancel) &&
           (__llstr_uses_atexit || __llstr_option_has_destructors);
}

INLINE _Noreturn void end_thread(void *result)
{
    if (__llstr_uses_pthread_setspecific || __llstr_uses_tss_set)
        __llstr_destroy_specifics();
    if (__llstr_uses_pthread_mutexattr_setrobust)
        __llstr_robust_abandon();
    if (counts_threads() && ADD(&living_threads, -1) == 1)
        __llstr_exit();
    __llstr_finish(result);
}

void __llstr_end_thread(void *result)
{
    end_thread(result);
}

static void run_posix_thread(void *routine, void *argument)
{
    end_thread(((void *(*)(void *))routine)(argument));
}

static void run_c11_thread(void *routine, void *argument)
{
    end_thread((void *)(intptr_t)((thrd_start_t)routine)(argument));
}

/* The new thread inherits its scheduling parameters, unless the attributes have their own. */
static void set_scheduling(struct handle *child, const struct thread_attributes *attributes)
{
    const struct handle *parent = __llstr_self();
    bool is_explicit = attributes && attributes->explicit_scheduling;
    child->policy = is_explicit ? attributes->policy : parent->policy;
    child->priority = is_explicit ? (unsigned char)attributes->priority : parent->priority;
}

/* glibc stores the handle before the thread runs, and programs rely on that. Only a thread that can
 * see *thread could tell, and it may come to see it through the argument: reading the argument as a
 * number publishes it before the question is asked. */
INLINE void *create(pthread_t *thread, const struct thread_attributes *attributes, runner *run,
                    void *routine, void *argument)
{
    if (counts_threads())
        ADD(&living_threads, 1);
    bool at_once = __llstr_uses_pthread_getschedparam ||
                   !__llstr_try_fill(thread, (int)(uintptr_t)argument, sizeof *thread);
    if (at_once)
        __llstr_atomic_begin();
    void *handle = __llstr_create(run, routine, argument);
    *(void **)thread = handle;
    if (__llstr_uses_pthread_getschedparam)
        set_scheduling(handle, attributes);
    if (at_once)
        __llstr_atomic_end();
    return handle;
}

static int create_with(pthread_t *thread, const struct thread_attributes *attributes, void *routine,
                       void *argument)
{
    if (attributes->explicit_scheduling &&
        !__llstr_valid_priority(attributes->policy, attributes->priority))
        return EINVAL;
    bool detached = attributes->detached;
    void *handle = create(thread, attributes, run_posix_thread, routine, argument);
    if (detached)
        __llstr_detach(handle);
    return 0;
}

int pthread_create(pthread_t *restrict thread, const pthread_attr_t *restrict attributes,
                   void *(*routine)(void *), void *restrict argument)
{
    if (attributes)
        return create_with(thread, thread_attributes_of(attributes), (void *)routine, argument);
    create(thread, NULL, run_posix_thread, (void *)routine, argument);
    return 0;
}

int thrd_create(thrd_t *thread, thrd_start_t routine, void *argument)
{
    create(thread, NULL, run_c11_thread, (void *)routine, argument);
    return thrd_success;
}

void pthread_exit(void *result)
{
    __llstr_unwind(result);
}

void thrd_exit(int result)
{
    __llstr_unwind((void *)(intptr_t)result);
}

INLINE void *join(pthread_t thread)
{
    begin_cancellable();
    void *result = __llstr_join((void *)thread);
    end_cancellable();
    return result;
}

int pthread_join(pthread_t thread, void **result)
{
    if ((void *)thread == __llstr_self())
        return EDEADLK;
    void *value = join(thread);
    if (result)
        *result = value;
    return 0;
}

int thrd_join(thrd_t thread, int *result)
{
    if ((void *)thread == __llstr_self())
        return thrd_error;
    void *value = join(thread);
    if (result)
        *result = (int)(intptr_t)value;
    return thrd_success;
}

/* A detached thread is joined too, so that the engine reports it. */
static int try_join(pthread_t thread, void **result)
{
    if (!(LOAD(&((struct handle *)thread)->state) & (LLSTR_FINISHED | LLSTR_DETACHED)))
        return EBUSY;
    void *value = __llstr_join((void *)thread);
    if (result)
        *result = value;
    return 0;
}

static int timed_join(pthread_t thread, void **result, const struct timespec *deadline)
{
    if (!deadline)
        return pthread_join(thread, result);
    if ((void *)thread == __llstr_self())
        return EDEADLK;
    cancellation_point();
    __llstr_timed_wait_begins();
    return try_join(thread, result) ? __llstr_time_out(deadline) : 0;
}

int pthread_tryjoin_np(pthread_t thread, void **result)
{
    return try_join(thread, result);
}

int pthread_timedjoin_np(pthread_t thread, void **result, const struct timespec *deadline)
{
    return timed_join(thread, result, deadline);
}

int pthread_clockjoin_np(pthread_t thread, void **result, clockid_t clock,
                         const struct timespec *deadline)
{
    return can_wait_on(clock) ? timed_join(thread, result, deadline) : EINVAL;
}

int pthread_detach(pthread_t thread)
{
    __llstr_detach((void *)thread);
    return 0;
}

int thrd_detach(thrd_t thread)
{
    __llstr_detach((void *)thread);
    return thrd_success;
}

pthread_t pthread_self(void)
{
    return (pthread_t)__llstr_self();
}

thrd_t thrd_current(void)
{
    return (thrd_t)__llstr_self();
}

int pthread_equal(pthread_t a, pthread_t b)
{
    return a == b;
}

int thrd_equal(thrd_t a, thrd_t b)
{
    return a == b;
}
