// expect: deadlock
// flags: --no-spurious
// Two threads wait for different things on one variable, and the signal may wake the wrong one.
#include <pthread.h>

pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
pthread_cond_t changed = PTHREAD_COND_INITIALIZER;
long turn;

void *take_turn(void *mine) {
    pthread_mutex_lock(&lock);
    while (turn != (long)mine)
        pthread_cond_wait(&changed, &lock);
    turn++;
    pthread_cond_signal(&changed);
    pthread_mutex_unlock(&lock);
    return NULL;
}

int main(void) {
    pthread_t a, b;
    pthread_create(&a, NULL, take_turn, (void *)1);
    pthread_create(&b, NULL, take_turn, (void *)2);
    take_turn(NULL);
    pthread_join(a, NULL);
    pthread_join(b, NULL);
}
