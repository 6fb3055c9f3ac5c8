// expect: sync-misuse
// flags: --no-spurious
// A cancellation takes the waiter off the condition, so it does not commute with freeing that.
#include <assert.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdlib.h>

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t *condition;
static sem_t waiting, seen;

static void *waiter(void *unused) {
    pthread_mutex_lock(&mutex);
    sem_post(&waiting);
    pthread_cond_wait(condition, &mutex);
    pthread_mutex_unlock(&mutex);
    return unused;
}

static void *reaper(void *unused) {
    sem_wait(&seen);
    free(condition); // HERE
    return unused;
}

int main(void) {
    pthread_t threads[2];
    condition = malloc(sizeof *condition);
    pthread_cond_init(condition, NULL);
    sem_init(&waiting, 0, 0);
    sem_init(&seen, 0, 0);
    pthread_create(&threads[0], NULL, waiter, NULL);
    pthread_create(&threads[1], NULL, reaper, NULL);
    sem_wait(&waiting);
    pthread_mutex_lock(&mutex);
    pthread_mutex_unlock(&mutex);
    sem_post(&seen);
    pthread_cancel(threads[0]);
    pthread_join(threads[0], NULL);
    pthread_join(threads[1], NULL);
}
