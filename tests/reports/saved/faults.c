// One fault of each kind. The reports beside this file were saved by the releases that they name,
// and every later release must replay them. Change neither.
#include <assert.h>
#include <llstr.h>
#include <pthread.h>
#include <stdlib.h>

pthread_mutex_t a = PTHREAD_MUTEX_INITIALIZER, b = PTHREAD_MUTEX_INITIALIZER;
pthread_cond_t changed = PTHREAD_COND_INITIALIZER;
_Atomic int counter, flag;
int plain, ready;
int *_Atomic block;

void *count(void *unused)
{
    for (int i = 0; i < 2; i++)
        counter = counter + 1;
    return unused;
}

void *lock_both(void *first)
{
    pthread_mutex_t *second = first == &a ? &b : &a;
    pthread_mutex_lock(first);
    pthread_mutex_lock(second);
    pthread_mutex_unlock(second);
    pthread_mutex_unlock(first);
    return NULL;
}

void *announce(void *unused)
{
    pthread_mutex_lock(&a);
    ready = 1;
    pthread_cond_signal(&changed);
    pthread_mutex_unlock(&a);
    return unused;
}

void *drop(void *unused)
{
    free(block);
    plain = 1;
    return unused;
}

int main(void)
{
    pthread_t other;
    switch (llstr_choose(0, 6)) {
    case 0:
        pthread_create(&other, NULL, count, NULL);
        count(NULL);
        pthread_join(other, NULL);
        assert(counter == 4);
        break;
    case 1:
        pthread_create(&other, NULL, lock_both, &a);
        lock_both(&b);
        break;
    case 2:
        pthread_create(&other, NULL, announce, NULL);
        pthread_mutex_lock(&a);
        if (!ready)
            pthread_cond_wait(&changed, &a);
        assert(ready);
        break;
    case 3:
        block = calloc(1, sizeof *block);
        pthread_create(&other, NULL, drop, NULL);
        plain = *block;
        break;
    case 4:
        while (!flag)
            continue;
        break;
    case 5:
        return pthread_mutex_unlock(&b);
    default:
        block = malloc(8);
        block = NULL;
    }
    return 0;
}
