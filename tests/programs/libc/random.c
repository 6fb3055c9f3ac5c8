// expect: verified
// report: pseudo-random numbers follow one fixed sequence
// The generators give glibc's numbers.
#include <assert.h>
#include <pthread.h>
#include <stdlib.h>

void *draw(void *result) { *(int *)result = rand(); return NULL; }

int main(void) {
    assert(rand() == 1804289383 && random() == 846930886);
    srand(42);
    int first = rand(), others[2];
    assert(first == 71876166);
    for (int i = 0; i < 100; i++)
        assert(rand() != first);
    srandom(42);
    assert(random() == first);
    pthread_t a, b;
    pthread_create(&a, NULL, draw, &others[0]);
    pthread_create(&b, NULL, draw, &others[1]);
    pthread_join(a, NULL);
    pthread_join(b, NULL);
    assert(others[0] != first && others[0] != others[1]);

    unsigned seed = 1;
    assert(rand_r(&seed) == 476707713 && rand_r(&seed) == 1186278907);
    srand48(1);
    unsigned short state[3] = {0x330e, 1, 0};
    assert(lrand48() == 89400484 && nrand48(state) == 89400484);
    assert(mrand48() == 1952030186 && jrand48(state) == 1952030186);
    double real = drand48();
    assert(real > 0.834 && real < 0.835 && erand48(state) == real);
}
