// expect: verified
// Creating, joining, detaching and ending threads, with their results.
#define _GNU_SOURCE
#include <assert.h>
#include <errno.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <sys/syscall.h>
#include <unistd.h>

struct worker { pthread_t thread; };
pthread_t global_thread;
sem_t go;
const struct timespec past = {0, 0};

void *echo(void *arg) { return arg; }
void leave(void *result) { pthread_exit(result); }
void *exit_early(void *arg) { leave(arg); return NULL; }
void *wait_for_go(void *arg) { sem_wait(&go); return arg; }

// glibc stores the handle before the thread starts.
void *find_self(void *handle) {
    assert(pthread_equal(*(pthread_t *)handle, pthread_self()));
    assert(gettid() != getpid() && syscall(SYS_gettid) == gettid());
    return NULL;
}

int main(void) {
    pthread_t t;
    void *result;
    assert(pthread_create(&t, NULL, echo, &t) == 0 && !pthread_equal(t, pthread_self()));
    assert(pthread_join(t, &result) == 0 && result == &t);
    pthread_create(&t, NULL, exit_early, &go);
    assert(pthread_join(t, &result) == 0 && result == &go);
    assert(pthread_join(pthread_self(), NULL) == EDEADLK);
    assert(gettid() == getpid() && syscall(SYS_getpid) == getpid());

    struct worker worker;
    pthread_create(&worker.thread, NULL, find_self, &worker);
    pthread_join(worker.thread, NULL);
    pthread_create(&global_thread, NULL, find_self, &global_thread);
    pthread_join(global_thread, NULL);

    sem_init(&go, 0, 0);
    pthread_create(&t, NULL, wait_for_go, &go);
    assert(pthread_kill(t, 0) == 0 && pthread_kill(t, 1000) == EINVAL);
    assert(pthread_tryjoin_np(t, NULL) == EBUSY);
    assert(pthread_timedjoin_np(t, NULL, &past) == ETIMEDOUT);
    assert(pthread_clockjoin_np(t, NULL, CLOCK_MONOTONIC, &past) == ETIMEDOUT);
    assert(pthread_clockjoin_np(t, NULL, CLOCK_BOOTTIME, &past) == EINVAL);
    sem_post(&go);
    result = NULL;
    while (pthread_tryjoin_np(t, &result) && pthread_timedjoin_np(t, &result, &past) &&
           pthread_clockjoin_np(t, &result, CLOCK_REALTIME, &past))
        sched_yield();
    assert(result == &go);
    pthread_create(&t, NULL, echo, NULL);
    assert(pthread_timedjoin_np(t, &result, NULL) == 0 && !result);

    assert(pthread_atfork(NULL, NULL, NULL) == 0);
    pthread_create(&t, NULL, echo, NULL);
    assert(pthread_detach(t) == 0);
}
