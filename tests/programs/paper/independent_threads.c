// expect: verified
#include <pthread.h>

#ifndef P
#define P 4
#endif

int cells[P][3];

static void *fill(void *argument)
{
    int *row = argument;
    row[0] = 1;
    row[1] = 2;
    row[2] = 3;
    return NULL;
}

int main(void)
{
    pthread_t threads[P];
    for (int i = 0; i < P; i++)
        pthread_create(&threads[i], NULL, fill, cells[i]);
    for (int i = 0; i < P; i++)
        pthread_join(threads[i], NULL);
}
