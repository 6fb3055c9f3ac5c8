// expect: verified
// states: none=1717 tr=32 spor=25 str=32 str+por=10
// P threads that share nothing. Transactions leave each subset of finished threads, 2^P states, and
// main's joins double that. Stubborn sets leave one path: 6P + 1 states in single steps, and
// 2P + 2 in transactions, one for each thread and each join, the start and the end.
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
