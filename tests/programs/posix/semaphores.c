// expect: verified
// warnings: 0
// Semaphores count, hand data over and overflow; named ones are found by their name.
#define _GNU_SOURCE
#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdio.h>
#include <unistd.h>

sem_t s;
int data;
const struct timespec past = {0, 0}, invalid = {0, -1};

void *produce(void *arg) { data = 7; assert(sem_post(&s) == 0); return arg; }

void named(void) {
    char name[32];
    sprintf(name, "/llstr-test-%d", getpid());
    assert(sem_open(name, 0) == SEM_FAILED && errno == ENOENT);
    assert(sem_open("/a/b", O_CREAT, 0600, 0) == SEM_FAILED && errno == EINVAL);
    sem_t *first = sem_open(name, O_CREAT | O_EXCL, 0600, 1);
    assert(first != SEM_FAILED && sem_open(name, 0) == first);
    assert(sem_open(name, O_CREAT | O_EXCL, 0600, 1) == SEM_FAILED && errno == EEXIST);
    assert(sem_unlink(name) == 0 && sem_unlink(name) == -1 && errno == ENOENT);
    assert(sem_close(first) == 0 && sem_wait(first) == 0 && sem_close(first) == 0);
    assert(sem_close(&s) == -1 && errno == EINVAL);
}

int main(void) {
    int value;
    assert(sem_init(&s, 0, SEM_VALUE_MAX + 1U) == -1 && errno == EINVAL);
    assert(sem_init(&s, 0, SEM_VALUE_MAX - 1) == 0 && sem_post(&s) == 0);
    assert(sem_post(&s) == -1 && errno == EOVERFLOW);
    assert(sem_getvalue(&s, &value) == 0 && value == SEM_VALUE_MAX && sem_destroy(&s) == 0);

    sem_init(&s, 0, 3);
    assert(sem_timedwait(&s, &invalid) == -1 && errno == EINVAL);
    assert(sem_trywait(&s) == 0 && sem_timedwait(&s, &past) == 0);
    assert(sem_clockwait(&s, CLOCK_MONOTONIC, &past) == 0);
    assert(sem_trywait(&s) == -1 && errno == EAGAIN);
    assert(sem_timedwait(&s, &past) == -1 && errno == ETIMEDOUT);
    assert(sem_clockwait(&s, CLOCK_BOOTTIME, &past) == -1 && errno == EINVAL);
    named();

    pthread_t t;
    pthread_create(&t, NULL, produce, NULL);
    assert(sem_wait(&s) == 0 && data == 7 && sem_destroy(&s) == 0);
    pthread_join(t, NULL);
}
