#!/usr/bin/env bash
# Which fault an overwritten primitive leads to is not specified, but llstr must live to report it.
source "$(dirname "$0")/common.bash"

cat >junk.c <<'END'
#include <llstr.h>
#include <pthread.h>
#include <semaphore.h>
#include <string.h>

struct {
    pthread_mutex_t mutex;
    pthread_cond_t condition;
    pthread_rwlock_t rwlock;
    pthread_barrier_t barrier;
    pthread_once_t once;
    sem_t semaphore;
} all;

void nothing(void) {}
void *use(void *which)
{
    switch ((long)which) {
    case 0: pthread_mutex_lock(&all.mutex); pthread_cond_wait(&all.condition, &all.mutex); break;
    case 1: pthread_mutex_trylock(&all.mutex); pthread_mutex_unlock(&all.mutex); break;
    case 2: pthread_cond_broadcast(&all.condition); pthread_cond_destroy(&all.condition); break;
    case 3: pthread_rwlock_rdlock(&all.rwlock); pthread_rwlock_unlock(&all.rwlock); break;
    case 4: pthread_rwlock_wrlock(&all.rwlock); pthread_rwlock_unlock(&all.rwlock); break;
    case 5: pthread_barrier_wait(&all.barrier); break;
    case 6: pthread_once(&all.once, nothing); break;
    case 7: sem_post(&all.semaphore); sem_wait(&all.semaphore); break;
    }
    return 0;
}
int main(void)
{
    static const int junk[] = {1, 2, 0x7f, 0x80, 0xff};
    pthread_t thread;
    pthread_barrier_init(&all.barrier, 0, 1);
    sem_init(&all.semaphore, 0, 0);
    pthread_create(&thread, 0, use, (void *)llstr_choose(0, 7));
    memset(&all, junk[llstr_choose(0, 4)], sizeof all);
    pthread_join(thread, 0);
}
END
for mode in none str+por; do
    llstr 1 --reduction="$mode" --keep-going --format=json junk.c
    holds '.violations | length > 0'
done
