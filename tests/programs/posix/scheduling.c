// expect: verified
// Priorities, processors and names.
#define _GNU_SOURCE
#include <assert.h>
#include <errno.h>
#include <pthread.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

void *inherit(void *arg) {
    int policy;
    struct sched_param parameters;
    assert(pthread_getschedparam(pthread_self(), &policy, &parameters) == 0);
    assert(policy == SCHED_BATCH && parameters.sched_priority == 0);
    return arg;
}

int main(void) {
    pthread_t self = pthread_self(), t;
    assert(sched_get_priority_min(SCHED_FIFO) == 1 && sched_get_priority_max(SCHED_RR) == 99);
    assert(sched_get_priority_max(SCHED_OTHER) == 0);
    assert(sched_get_priority_min(77) == -1 && sched_get_priority_max(77) == -1 && errno == EINVAL);
    struct sched_param parameters = {0};
    assert(pthread_setschedparam(self, SCHED_FIFO, &parameters) == EINVAL);
    assert(pthread_setschedparam(self, SCHED_BATCH, &parameters) == 0);
    assert(pthread_setschedprio(self, 0) == 0 && pthread_setschedprio(self, 3) == EINVAL);
    pthread_create(&t, NULL, inherit, NULL);
    pthread_join(t, NULL);
    assert(pthread_getconcurrency() == 0 && pthread_setconcurrency(-1) == EINVAL);
    assert(pthread_setconcurrency(3) == 0 && pthread_getconcurrency() == 3);

    cpu_set_t set, none;
    CPU_ZERO(&none);
    assert(pthread_getaffinity_np(self, sizeof set, &set) == 0 && CPU_COUNT(&set) >= 1);
    assert(pthread_getaffinity_np(self, 3, &set) == EINVAL);
    assert(pthread_setaffinity_np(self, sizeof set, &set) == 0);
    assert(pthread_setaffinity_np(self, sizeof none, &none) == EINVAL);
    assert(sched_getaffinity(0, sizeof set, &set) == 0 && sched_getaffinity(0, 3, &set) == -1);
    assert(sched_setaffinity(0, sizeof set, &set) == 0);
    assert(sched_setaffinity(0, sizeof none, &none) == -1 && errno == EINVAL);
    assert(CPU_ISSET(sched_getcpu(), &set));
    assert(sched_yield() == 0 && syscall(SYS_sched_yield) == 0);

    char name[16];
    assert(pthread_setname_np(self, "sixteen letters!") == ERANGE);
    assert(pthread_setname_np(self, "fifteen letters") == 0);
    assert(pthread_getname_np(self, name, 15) == ERANGE);
    assert(pthread_getname_np(self, name, sizeof name) == 0 && !strcmp(name, "fifteen letters"));
    assert(prctl(PR_SET_NAME, "more than fifteen letters") == 0 && prctl(PR_GET_NAME, name) == 0);
    assert(!strcmp(name, "more than fifte"));

    clockid_t clock;
    assert(pthread_getcpuclockid(self, &clock) == 0);
    assert(clock_gettime(clock, &(struct timespec){0}) == 0);
}
