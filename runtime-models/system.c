/* What a program can ask about its machine and its process. */
#include "address.h"
#include "thread.h"

#include <limits.h>
#include <locale.h>
#include <string.h>
#include <sys/sysinfo.h>
#include <unistd.h>

enum { CACHE_LINE_BYTES = 64, TICKS_PER_SECOND = 100, POSIX_VERSION_2008 = 200809 };
enum { PROCESSORS = 2, PROCESS_ID = 1000 };

long sysconf(int name)
{
    switch (name) {
    case _SC_NPROCESSORS_CONF:
    case _SC_NPROCESSORS_ONLN:
        ASSUME("the machine says that it has 2 processors");
        return PROCESSORS;
    case _SC_PAGESIZE:
        return PAGE_BYTES;
    case _SC_LEVEL1_ICACHE_LINESIZE:
    case _SC_LEVEL1_DCACHE_LINESIZE:
    case _SC_LEVEL2_CACHE_LINESIZE:
    case _SC_LEVEL3_CACHE_LINESIZE:
        return CACHE_LINE_BYTES;
    case _SC_CLK_TCK:
        return TICKS_PER_SECOND;
    case _SC_THREAD_STACK_MIN:
        return SMALLEST_STACK_SIZE;
    case _SC_THREAD_KEYS_MAX:
        return PTHREAD_KEYS_MAX;
    case _SC_THREAD_DESTRUCTOR_ITERATIONS:
        return PTHREAD_DESTRUCTOR_ITERATIONS;
    case _SC_THREAD_THREADS_MAX:
        return -1;
    case _SC_SEM_VALUE_MAX:
        return SEM_VALUE_MAX;
    case _SC_VERSION:
    case _SC_THREADS:
    case _SC_BARRIERS:
    case _SC_SEMAPHORES:
    case _SC_SPIN_LOCKS:
    case _SC_READER_WRITER_LOCKS:
    case _SC_MONOTONIC_CLOCK:
        return POSIX_VERSION_2008;
    default:
        if (name >= 0)
            UNSUPPORTED("sysconf of a setting that is not modelled");
        return through_errno(EINVAL);
    }
}

/* PTHREAD_STACK_MIN calls it. */
long __sysconf(int name)
{
    return sysconf(name);
}

int get_nprocs(void)
{
    return (int)sysconf(_SC_NPROCESSORS_ONLN);
}

int get_nprocs_conf(void)
{
    return get_nprocs();
}

int getpagesize(void)
{
    return PAGE_BYTES;
}

pid_t getpid(void)
{
    ASSUME("process and thread ids have one fixed value each");
    return PROCESS_ID;
}

/* Every living thread has an arena of its own. */
unsigned __llstr_thread_number(void)
{
    static _Thread_local char in_own_arena;
    return address_arena((uintptr_t)&in_own_arena) - ARENA_FIRST_THREAD;
}

pid_t gettid(void)
{
    return getpid() + (pid_t)__llstr_thread_number();
}

char *setlocale(int category, const char *locale)
{
    if (category < LC_CTYPE || category > LC_IDENTIFICATION) {
        errno = EINVAL;
        return NULL;
    }
    ASSUME("the only locale is \"C\"");
    return !locale || !*locale || !strcmp(locale, "C") || !strcmp(locale, "POSIX") ? "C" : NULL;
}

/* The handlers can never run, since fork is not modelled. */
int pthread_atfork(void (*prepare)(void), void (*parent)(void), void (*child)(void))
{
    (void)prepare, (void)parent, (void)child;
    return 0;
}
