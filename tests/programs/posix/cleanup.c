// expect: verified
// Cleanup handlers run innermost first at an exit or when popped so, and before key destructors.
#define _GNU_SOURCE
#include <assert.h>
#include <pthread.h>

long order;
pthread_key_t key;
void note(void *digit) { order = order * 10 + (long)digit; }

void inner(void) {
    pthread_cleanup_push_defer_np(note, (void *)2);
    pthread_exit(&order);
    pthread_cleanup_pop_restore_np(0);
}

void *work(void *arg) {
    pthread_setspecific(key, (void *)4);
    pthread_cleanup_push(note, (void *)3);
    pthread_cleanup_push(note, (void *)9);
    pthread_cleanup_pop(0);
    pthread_cleanup_push_defer_np(note, (void *)1);
    pthread_cleanup_pop_restore_np(1);
    inner();
    pthread_cleanup_pop(0);
    return arg;
}

int main(void) {
    pthread_t t;
    void *result;
    pthread_key_create(&key, note);
    pthread_create(&t, NULL, work, NULL);
    pthread_join(t, &result);
    assert(order == 1234 && result == &order);
}
