// expect: deadlock
// A wait gives up only one level of a recursive mutex, so the signaller never gets in.
#define _GNU_SOURCE
#include <pthread.h>

pthread_mutex_t lock = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;
pthread_cond_t changed = PTHREAD_COND_INITIALIZER;
int ready;

void *announce(void *arg) {
    pthread_mutex_lock(&lock);
    ready = 1;
    pthread_cond_signal(&changed);
    pthread_mutex_unlock(&lock);
    return arg;
}

int main(void) {
    pthread_t t;
    pthread_mutex_lock(&lock);
    pthread_mutex_lock(&lock);
    pthread_create(&t, NULL, announce, NULL);
    while (!ready)
        pthread_cond_wait(&changed, &lock);
}
