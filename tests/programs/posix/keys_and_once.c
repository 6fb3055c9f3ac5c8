// expect: verified
// warnings: 0
// Once runs once and holds the others back; values are per thread, and destroyed at its end.
#include <assert.h>
#include <errno.h>
#include <pthread.h>

pthread_once_t once = PTHREAD_ONCE_INIT;
pthread_key_t key, stubborn, deleted;
int runs, destroyed[2], rounds;

void count(void *value) { assert(!pthread_getspecific(key)); ++*(int *)value; }
void set_again(void *value) { rounds++; pthread_setspecific(stubborn, value); }
void never(void *value) { assert(!value); }
void set_up(void) { runs++; assert(pthread_key_create(&key, count) == 0); }

void *work(void *mine) {
    assert(pthread_once(&once, set_up) == 0 && runs == 1);
    assert(!pthread_getspecific(key) && pthread_setspecific(key, mine) == 0);
    assert(pthread_getspecific(key) == mine);
    return NULL;
}

void *churn(void *arg) {
    pthread_key_create(&stubborn, set_again);
    pthread_setspecific(stubborn, arg);
    pthread_key_create(&deleted, never);
    pthread_setspecific(deleted, arg);
    assert(pthread_key_delete(deleted) == 0 && pthread_key_delete(deleted) == EINVAL);
    assert(pthread_setspecific(deleted, arg) == EINVAL && pthread_setspecific(5000, arg) == EINVAL);
    pthread_key_create(&deleted, never);
    assert(!pthread_getspecific(deleted));
    return NULL;
}

int main(void) {
    pthread_t a, b;
    pthread_create(&a, NULL, work, &destroyed[0]);
    pthread_create(&b, NULL, work, &destroyed[1]);
    pthread_join(a, NULL);
    pthread_join(b, NULL);
    assert(destroyed[0] == 1 && destroyed[1] == 1 && !pthread_getspecific(key));
    pthread_create(&a, NULL, churn, &a);
    pthread_join(a, NULL);
    assert(rounds == 4);
}
