// expect: verified
// native: no, it never ends
// Drawing the length of a sleep, and printing it, leaves an endless loop finite.
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

void *work(void *arg) {
    for (;;) {
        int seconds = rand() % 3 + 1;
        fprintf(stderr, "%s: thinking for %2d s\n", __func__, seconds);
        sleep(seconds);
        pthread_mutex_lock(&lock);
        usleep(1000.0 * random() / RAND_MAX);
        pthread_mutex_unlock(&lock);
    }
    return arg;
}

int main(void) {
    pthread_t t;
    srand(time(NULL));
    pthread_create(&t, NULL, work, NULL);
    work(NULL);
}
