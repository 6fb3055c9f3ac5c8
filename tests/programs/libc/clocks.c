// expect: verified
// report: the clock follows one course
// report: a sleep orders nothing
// Clocks never go back, pass a polled deadline, and keep up with sleeps and time-outs.
#define _GNU_SOURCE
#include <assert.h>
#include <errno.h>
#include <poll.h>
#include <semaphore.h>
#include <sys/select.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

const struct timespec brief = {0, 1000}, invalid = {0, -1};

long milliseconds(clockid_t clock) {
    struct timespec now;
    assert(clock_gettime(clock, &now) == 0 && now.tv_nsec >= 0 && now.tv_nsec < 1000000000);
    return now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

int main(void) {
    long start = milliseconds(CLOCK_MONOTONIC);
    assert(usleep(10000) == 0 && milliseconds(CLOCK_MONOTONIC) >= start + 10);

    sem_t empty;
    sem_init(&empty, 0, 0);
    long end = milliseconds(CLOCK_REALTIME) + 200;
    assert(sem_timedwait(&empty, &(struct timespec){end / 1000, end % 1000 * 1000000}) == -1);
    assert(milliseconds(CLOCK_REALTIME) >= end);
    while (milliseconds(CLOCK_MONOTONIC) < start + 300)
        sleep(0);

    struct timespec spec;
    struct timeval value;
    time_t copy, seconds = time(&copy);
    assert(seconds == copy && seconds > 1600000000 && difftime(seconds + 2, seconds) == 2);
    assert(gettimeofday(&value, NULL) == 0 && value.tv_sec >= seconds);
    assert(timespec_get(&spec, TIME_UTC) == TIME_UTC && spec.tv_sec >= value.tv_sec);
    assert(timespec_get(&spec, 77) == 0 && clock() >= 0);
    assert(clock_gettime(77, &spec) == -1 && errno == EINVAL && clock_getres(77, &spec) == -1);
    assert(clock_getres(CLOCK_MONOTONIC, &spec) == 0 && spec.tv_sec == 0 && spec.tv_nsec > 0);

    assert(nanosleep(&brief, NULL) == 0 && nanosleep(&invalid, NULL) == -1 && errno == EINVAL);
    assert(clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &brief, NULL) == 0);
    assert(clock_nanosleep(77, 0, &brief, NULL) == EINVAL);
    assert(sleep(0) == 0 && poll(NULL, 0, 1) == 0);
    assert(select(0, NULL, NULL, NULL, &(struct timeval){0, 1}) == 0);
    assert(select(0, NULL, NULL, NULL, &(struct timeval){-1, 0}) == -1 && errno == EINVAL);
}
