/* Sleeping and yielding. Any thread can be overtaken anywhere already, so they only return. */
#include "clock.h"
#include "thread.h"

#include <poll.h>
#include <sched.h>
#include <sys/select.h>
#include <unistd.h>

INLINE void sleep_for(long seconds, long nanoseconds)
{
    ASSUME("a sleep orders nothing: the other threads may do anything or nothing meanwhile");
    cancellation_point();
    __llstr_slept(seconds, nanoseconds);
}

static _Noreturn void sleep_for_ever(void)
{
    ASSUME(NO_SIGNALS);
    for (;;)
        cancellation_point();
}

int sched_yield(void)
{
    return 0;
}

/* Newer headers turn the name into sched_yield. */
NAMED(int, pthread_yield, (void))
{
    return 0;
}

void thrd_yield(void)
{
}

unsigned sleep(unsigned seconds)
{
    sleep_for(seconds, 0);
    return 0;
}

int usleep(useconds_t microseconds)
{
    sleep_for(0, microseconds * 1000L);
    return 0;
}

int clock_nanosleep(clockid_t clock, int flags, const struct timespec *time, struct timespec *left)
{
    (void)left;
    if (!is_clock(clock) || clock == CLOCK_THREAD_CPUTIME_ID || time->tv_sec < 0 ||
        !valid_time(time))
        return EINVAL;
    if (flags & TIMER_ABSTIME) {
        sleep_for(0, 0);
        __llstr_time_out(time);
    } else {
        sleep_for(time->tv_sec, time->tv_nsec);
    }
    return 0;
}

int nanosleep(const struct timespec *time, struct timespec *left)
{
    return through_errno(clock_nanosleep(CLOCK_REALTIME, 0, time, left));
}

int thrd_sleep(const struct timespec *time, struct timespec *left)
{
    return clock_nanosleep(CLOCK_REALTIME, 0, time, left) ? -2 : 0;
}

int pause(void)
{
    sleep_for_ever();
}

int poll(struct pollfd *descriptors, nfds_t count, int milliseconds)
{
    (void)descriptors;
    if (count)
        UNSUPPORTED("poll with file descriptors");
    if (milliseconds < 0)
        sleep_for_ever();
    sleep_for(0, milliseconds * 1000000L);
    return 0;
}

int select(int count, fd_set *restrict readable, fd_set *restrict writable, fd_set *restrict failed,
           struct timeval *restrict time)
{
    if (count > 0 && (readable || writable || failed))
        UNSUPPORTED("select with file descriptors");
    if (count < 0 || (time && (time->tv_sec < 0 || time->tv_usec < 0)))
        return through_errno(EINVAL);
    if (!time)
        sleep_for_ever();
    sleep_for(time->tv_sec, time->tv_usec * 1000);
    time->tv_sec = time->tv_usec = 0;
    return 0;
}
