// expect: verified
// Each attribute of a thread has its default, keeps a valid value and refuses an invalid one.
#define _GNU_SOURCE
#include <assert.h>
#include <errno.h>
#include <limits.h>
#include <pthread.h>
#include <semaphore.h>

#define CHECK(name, first, second)                                                                 \
    assert(pthread_attr_get##name(&a, &value) == 0 && value == first);                             \
    assert(pthread_attr_set##name(&a, second) == 0 && pthread_attr_set##name(&a, 77) == EINVAL);   \
    assert(pthread_attr_get##name(&a, &value) == 0 && value == second)

sem_t done;
_Alignas(4096) char stack[1 << 16];
void *work(void *arg) { sem_post(&done); return arg; }

int main(void) {
    pthread_attr_t a;
    pthread_t t;
    int value;
    size_t size;
    void *address;
    sem_init(&done, 0, 0);
    assert(pthread_attr_init(&a) == 0);
    CHECK(detachstate, PTHREAD_CREATE_JOINABLE, PTHREAD_CREATE_DETACHED);
    assert(pthread_create(&t, &a, work, NULL) == 0);
    sem_wait(&done);

    CHECK(scope, PTHREAD_SCOPE_SYSTEM, PTHREAD_SCOPE_SYSTEM);
    assert(pthread_attr_setscope(&a, PTHREAD_SCOPE_PROCESS) == ENOTSUP);
    CHECK(inheritsched, PTHREAD_INHERIT_SCHED, PTHREAD_EXPLICIT_SCHED);
    struct sched_param parameters = {5};
    assert(pthread_attr_setschedparam(&a, &parameters) == EINVAL);
    CHECK(schedpolicy, SCHED_OTHER, SCHED_RR);
    assert(pthread_attr_setschedparam(&a, &parameters) == 0);
    parameters.sched_priority = 0;
    assert(pthread_attr_getschedparam(&a, &parameters) == 0 && parameters.sched_priority == 5);
    pthread_attr_setschedpolicy(&a, SCHED_OTHER);
    assert(pthread_create(&t, &a, work, NULL) == EINVAL);

    assert(pthread_attr_getguardsize(&a, &size) == 0 && size == 4096);
    assert(pthread_attr_setguardsize(&a, 0) == 0);
    assert(pthread_attr_getguardsize(&a, &size) == 0 && size == 0);
    assert(pthread_attr_getstacksize(&a, &size) == 0 && size >= (size_t)PTHREAD_STACK_MIN);
    assert(pthread_attr_setstacksize(&a, 100) == EINVAL);
    assert(pthread_attr_setstacksize(&a, 1 << 20) == 0);
    assert(pthread_attr_getstacksize(&a, &size) == 0 && size == 1 << 20);
    assert(pthread_attr_setstack(&a, stack, 100) == EINVAL);
    assert(pthread_attr_setstack(&a, stack, sizeof stack) == 0);
    assert(pthread_attr_getstack(&a, &address, &size) == 0);
    assert(address == stack && size == sizeof stack);

    cpu_set_t set;
    assert(pthread_attr_getaffinity_np(&a, sizeof set, &set) == 0 && CPU_ISSET(0, &set));
    assert(pthread_attr_setaffinity_np(&a, sizeof set, &set) == 0);
    assert(pthread_attr_destroy(&a) == 0);
}
