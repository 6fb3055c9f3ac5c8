/* One clock for all threads, which moves only when a program can tell that it should have.
 *
 * A thread that reads it twice finds the time since the start doubled, so that a loop which polls
 * for a deadline ends soon. A reading that only sets the deadline of a timed wait moves nothing,
 * and the clock stops at a horizon, so that endless programs stay finite. */
#include "clock.h"

#include <string.h>
#include <sys/time.h>

#define MILLISECOND 1000000L
#define HORIZON (MILLISECOND << 30)
#define REALTIME_START 1700000000L
#define MONOTONIC_START 1000L

/* Each time-out that the clock follows multiplies the states of a loop that waits again. */
enum { FOLLOWED_TIME_OUTS = 3 };

extern const long __llstr_uses_clock_gettime, __llstr_uses_gettimeofday, __llstr_uses_time,
    __llstr_uses_timespec_get, __llstr_uses_clock;

static long elapsed; /* nanoseconds */
static int followed_time_outs;
static _Thread_local bool has_read;
static _Thread_local long longest_sleep;

INLINE bool program_reads_clock(void)
{
    return __llstr_uses_clock_gettime || __llstr_uses_gettimeofday || __llstr_uses_time ||
           __llstr_uses_timespec_get || __llstr_uses_clock;
}

static long nanoseconds_within_horizon(long seconds, long nanoseconds)
{
    return seconds > HORIZON / NANOSECONDS ? HORIZON : seconds * NANOSECONDS + nanoseconds;
}

/* The clock shows only powers of two of milliseconds, so that it has few values. */
static long advance_to(long wanted)
{
    long time = MILLISECOND;
    while (time < wanted && time < HORIZON)
        time *= 2;
    if (time == HORIZON)
        ASSUME("the clock stands still once 12 days have passed, which takes about 30 readings");
    long before = __atomic_fetch_max(&elapsed, time, __ATOMIC_SEQ_CST);
    return before > time ? before : time;
}

static long read_clock(void)
{
    ASSUME("the clock follows one course: the time since the start doubles when a thread reads it "
           "again");
    long now = LOAD(&elapsed);
    long step = has_read ? (now ? now : MILLISECOND) : 0;
    if (step < longest_sleep)
        step = longest_sleep;
    has_read = true;
    longest_sleep = 0;
    return step && now < HORIZON ? advance_to(now + step) : now;
}

void __llstr_timed_wait_begins(void)
{
    if (program_reads_clock())
        has_read = false;
}

void __llstr_slept(long seconds, long nanoseconds)
{
    if (!program_reads_clock() || !has_read)
        return;
    long length = nanoseconds_within_horizon(seconds, nanoseconds);
    if (length > longest_sleep)
        longest_sleep = length;
}

static void follow(long time)
{
    if (LOAD(&followed_time_outs) == FOLLOWED_TIME_OUTS) {
        ASSUME("only the first three time-outs move the clock to their deadline");
        return;
    }
    __llstr_atomic_begin();
    if (time > elapsed && followed_time_outs < FOLLOWED_TIME_OUTS) {
        followed_time_outs++;
        advance_to(time);
    }
    __llstr_atomic_end();
}

int __llstr_time_out(const struct timespec *deadline)
{
    if (!valid_time(deadline))
        return EINVAL;
    if (!program_reads_clock())
        return ETIMEDOUT;
    /* The two kinds of clock lie so far apart that a deadline shows which it was read from. */
    long start = deadline->tv_sec >= REALTIME_START / 2 ? REALTIME_START : MONOTONIC_START;
    if (deadline->tv_sec >= start)
        follow(nanoseconds_within_horizon(deadline->tv_sec - start, deadline->tv_nsec));
    return ETIMEDOUT;
}

int __llstr_time_out_after(const struct timespec *length)
{
    if (program_reads_clock())
        follow(LOAD(&elapsed) + nanoseconds_within_horizon(length->tv_sec, length->tv_nsec));
    return ETIMEDOUT;
}

static long start_of(clockid_t clock)
{
    switch (clock) {
    case CLOCK_REALTIME:
    case CLOCK_REALTIME_COARSE:
    case CLOCK_REALTIME_ALARM:
    case CLOCK_TAI:
        return REALTIME_START;
    case CLOCK_PROCESS_CPUTIME_ID:
    case CLOCK_THREAD_CPUTIME_ID:
        return 0;
    default:
        return MONOTONIC_START;
    }
}

static void tell_time(clockid_t clock, struct timespec *time)
{
    long now = read_clock();
    time->tv_sec = start_of(clock) + now / NANOSECONDS;
    time->tv_nsec = now % NANOSECONDS;
}

int clock_gettime(clockid_t clock, struct timespec *time)
{
    if (!is_clock(clock))
        return through_errno(EINVAL);
    tell_time(clock, time);
    return 0;
}

int clock_getres(clockid_t clock, struct timespec *resolution)
{
    if (!is_clock(clock))
        return through_errno(EINVAL);
    if (resolution) {
        resolution->tv_sec = 0;
        resolution->tv_nsec = 1;
    }
    return 0;
}

int timespec_get(struct timespec *time, int base)
{
    if (base != TIME_UTC)
        return 0;
    tell_time(CLOCK_REALTIME, time);
    return base;
}

int gettimeofday(struct timeval *restrict time, void *restrict zone)
{
    long now = read_clock();
    time->tv_sec = REALTIME_START + now / NANOSECONDS;
    time->tv_usec = now % NANOSECONDS / 1000;
    if (zone)
        memset(zone, 0, sizeof(struct timezone));
    return 0;
}

time_t time(time_t *copy)
{
    time_t now = REALTIME_START + read_clock() / NANOSECONDS;
    if (copy)
        *copy = now;
    return now;
}

clock_t clock(void)
{
    return read_clock() / (NANOSECONDS / CLOCKS_PER_SEC);
}

double difftime(time_t end, time_t start)
{
    return (double)end - (double)start;
}
