// expect: sync-misuse
// flags: --keep-going --no-spurious
// violations: 14
// report: waiting on a condition variable without holding the mutex
// report: destroying a condition variable on which a thread waits
// report: initialising a condition variable on which a thread waits
// report: using a condition variable that has been destroyed
// report: using a condition variable that is uninitialised
// report: using a semaphore that has been destroyed
// report: using a semaphore that is uninitialised
// report: destroying a barrier at which a thread waits
// report: initialising a barrier at which a thread waits
// report: using a barrier that is uninitialised
// report: using a once-only control that is uninitialised
// report: using a thread attributes object that has been destroyed
#include <llstr.h>
#include <pthread.h>
#include <semaphore.h>

pthread_mutex_t m = PTHREAD_MUTEX_INITIALIZER;
pthread_cond_t c = PTHREAD_COND_INITIALIZER;
pthread_barrier_t b;
sem_t s;
pthread_t t;

void *wait_on(void *arg) { pthread_mutex_lock(&m); pthread_cond_wait(&c, &m); return arg; }
void *arrive(void *arg) { pthread_barrier_wait(&b); return arg; }
void nothing(void) {}
int start(void *(*routine)(void *)) { return pthread_create(&t, NULL, routine, NULL); }

int main(void) {
    pthread_cond_t unset_condition;
    sem_t unset_semaphore;
    pthread_once_t unset_once;
    pthread_attr_t a;
    switch (llstr_choose(1, 12)) {
    case 1: return pthread_cond_wait(&c, &m);
    // The thread comes either before the destruction or after it, which makes two misuses.
    case 2: return start(wait_on) + pthread_cond_destroy(&c);
    case 3: return start(wait_on) + pthread_cond_init(&c, NULL);
    case 4: return pthread_cond_destroy(&c) + pthread_cond_signal(&c);
    case 5: return pthread_cond_broadcast(&unset_condition);
    case 6: return sem_destroy(&s) + sem_post(&s);
    case 7: return sem_wait(&unset_semaphore);
    case 8: return pthread_barrier_init(&b, NULL, 2) + start(arrive) + pthread_barrier_destroy(&b);
    case 9: return pthread_barrier_init(&b, NULL, 2) + start(arrive) + pthread_barrier_init(&b, NULL, 2);
    case 10: return pthread_barrier_wait(&b);
    case 11: return pthread_once(&unset_once, nothing);
    case 12: return pthread_attr_init(&a) + pthread_attr_destroy(&a) + pthread_create(&t, &a, arrive, NULL);
    }
}
