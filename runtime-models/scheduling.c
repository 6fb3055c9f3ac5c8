/* Priorities, processors and names. They are remembered, but restrict no schedule. */
#include "thread.h"

#include <limits.h>
#include <sched.h>
#include <string.h>
#include <sys/prctl.h>
#include <unistd.h>

enum { HIGHEST_PRIORITY = 99 };

static int concurrency;

static bool is_real_time(int policy)
{
    return policy == SCHED_FIFO || policy == SCHED_RR;
}

static bool is_policy(int policy)
{
    return is_real_time(policy) || policy == SCHED_OTHER || policy == SCHED_BATCH ||
           policy == SCHED_IDLE;
}

int sched_get_priority_min(int policy)
{
    return is_policy(policy) ? is_real_time(policy) : through_errno(EINVAL);
}

int sched_get_priority_max(int policy)
{
    return is_policy(policy) ? is_real_time(policy) * HIGHEST_PRIORITY : through_errno(EINVAL);
}

bool __llstr_valid_priority(int policy, int priority)
{
    ASSUME(UNSCHEDULED);
    return is_policy(policy) && priority >= sched_get_priority_min(policy) &&
           priority <= sched_get_priority_max(policy);
}

int pthread_setschedparam(pthread_t thread, int policy, const struct sched_param *parameters)
{
    int priority = parameters->sched_priority;
    if (!__llstr_valid_priority(policy, priority))
        return EINVAL;
    struct handle *handle = open_handle(thread);
    handle->policy = (unsigned char)policy;
    handle->priority = (unsigned char)priority;
    __llstr_atomic_end();
    return 0;
}

int pthread_getschedparam(pthread_t thread, int *restrict policy,
                          struct sched_param *restrict parameters)
{
    const struct handle *handle = open_handle(thread);
    int stored_policy = handle->policy, priority = handle->priority;
    __llstr_atomic_end();
    *policy = stored_policy;
    parameters->sched_priority = priority;
    return 0;
}

int pthread_setschedprio(pthread_t thread, int priority)
{
    struct handle *handle = open_handle(thread);
    bool valid = __llstr_valid_priority(handle->policy, priority);
    if (valid)
        handle->priority = (unsigned char)priority;
    __llstr_atomic_end();
    return valid ? 0 : EINVAL;
}

int pthread_setconcurrency(int level)
{
    if (level < 0)
        return EINVAL;
    STORE(&concurrency, level);
    return 0;
}

int pthread_getconcurrency(void)
{
    return LOAD(&concurrency);
}

int pthread_getaffinity_np(pthread_t thread, size_t size, cpu_set_t *processors)
{
    (void)thread;
    if (size == 0 || size % sizeof(long))
        return EINVAL;
    ASSUME(UNSCHEDULED);
    memset(processors, 0, size);
    for (long i = 0; i < sysconf(_SC_NPROCESSORS_ONLN); i++)
        CPU_SET_S((size_t)i, size, processors);
    return 0;
}

int __sched_cpucount(size_t size, const cpu_set_t *processors)
{
    int count = 0;
    for (size_t i = 0; i < size / sizeof(long); i++)
        count += __builtin_popcountl(((const unsigned long *)processors)[i]);
    return count;
}

/* Any processor is accepted, so that a program written for a larger machine runs. */
int pthread_setaffinity_np(pthread_t thread, size_t size, const cpu_set_t *processors)
{
    (void)thread;
    ASSUME(UNSCHEDULED);
    return CPU_COUNT_S(size, processors) ? 0 : EINVAL;
}

int sched_getaffinity(pid_t process, size_t size, cpu_set_t *processors)
{
    return through_errno(pthread_getaffinity_np((pthread_t)process, size, processors));
}

int sched_setaffinity(pid_t process, size_t size, const cpu_set_t *processors)
{
    return through_errno(pthread_setaffinity_np((pthread_t)process, size, processors));
}

/* A thread may be moved at any time. */
int sched_getcpu(void)
{
    return (int)__llstr_choose((unsigned long)sysconf(_SC_NPROCESSORS_ONLN));
}

extern const long __llstr_uses_pthread_getname_np, __llstr_uses_prctl;

int pthread_setname_np(pthread_t thread, const char *name)
{
    size_t size = strlen(name) + 1;
    if (size > THREAD_NAME_SIZE)
        return ERANGE;
    if (!__llstr_uses_pthread_getname_np && !__llstr_uses_prctl)
        return 0;
    struct handle *handle = open_handle(thread);
    strncpy(handle->name, name, THREAD_NAME_SIZE);
    handle->named = true;
    __llstr_atomic_end();
    return 0;
}

int pthread_getname_np(pthread_t thread, char *name, size_t size)
{
    if (size < THREAD_NAME_SIZE)
        return ERANGE;
    char copy[THREAD_NAME_SIZE];
    const struct handle *handle = open_handle(thread);
    strcpy(copy, handle->named ? handle->name : program_invocation_short_name);
    __llstr_atomic_end();
    strcpy(name, copy);
    return 0;
}

int prctl(int option, ...)
{
    if (option != PR_SET_NAME && option != PR_GET_NAME)
        UNSUPPORTED("prctl other than PR_SET_NAME and PR_GET_NAME");
    va_list arguments;
    va_start(arguments, option);
    char *name = va_arg(arguments, char *);
    va_end(arguments);
    if (option == PR_GET_NAME)
        return through_errno(pthread_getname_np(pthread_self(), name, THREAD_NAME_SIZE));
    char shortened[THREAD_NAME_SIZE] = "";
    strncpy(shortened, name, THREAD_NAME_SIZE - 1);
    return through_errno(pthread_setname_np(pthread_self(), shortened));
}

int pthread_getcpuclockid(pthread_t thread, clockid_t *clock)
{
    (void)thread;
    *clock = CLOCK_THREAD_CPUTIME_ID;
    return 0;
}
