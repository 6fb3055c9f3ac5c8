/* What timed calls need of the clock. */
#ifndef LLSTR_MODEL_CLOCK_H
#define LLSTR_MODEL_CLOCK_H

#include "model.h"

#include <time.h>

#define NANOSECONDS 1000000000L

INLINE bool valid_time(const struct timespec *time)
{
    return time->tv_nsec >= 0 && time->tv_nsec < NANOSECONDS;
}

INLINE bool is_clock(clockid_t clock)
{
    return (clock >= CLOCK_REALTIME && clock <= CLOCK_BOOTTIME_ALARM) || clock == CLOCK_TAI;
}

INLINE bool can_wait_on(clockid_t clock)
{
    return clock == CLOCK_REALTIME || clock == CLOCK_MONOTONIC;
}

/* Ends a timed call that would have to wait: EINVAL for a bad deadline, else ETIMEDOUT. */
int __llstr_time_out(const struct timespec *deadline);
int __llstr_time_out_after(const struct timespec *length);
/* These tell the clock what this thread does between two readings. */
void __llstr_timed_wait_begins(void);
void __llstr_slept(long seconds, long nanoseconds);

/* Did a timed wait that nobody woke end spuriously, before its deadline? A weak compare-and-swap
 * fails just when spurious events are allowed. */
INLINE bool ended_spuriously(void)
{
    static _Thread_local unsigned char zero;
    unsigned char expected = 0;
    return !__atomic_compare_exchange_n(&zero, &expected, 0, true, __ATOMIC_SEQ_CST,
                                        __ATOMIC_SEQ_CST);
}

#endif
