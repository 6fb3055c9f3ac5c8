// expect: verified
// flags: --leaks
// warnings: 0
// native: no, only verifiers have this header
// A hazard pointer keeps an object until it is cleared, and annotations run the code in them.
#include <assert.h>
#include <genmc.h>
#include <stdatomic.h>
#include <stdlib.h>

_Atomic(int *) current;

void *reader(void *arg) {
    __VERIFIER_hp_t *hazard = __VERIFIER_hp_alloc();
    int *seen = __VERIFIER_hp_protect(hazard, &current);
    if (seen)
        assert(__VERIFIER_confirming_read(*seen) == 1);
    __VERIFIER_hp_clear(hazard);
    __VERIFIER_hp_free(hazard);
    return arg;
}

int main(void) {
    int *object = malloc(sizeof *object);
    __VERIFIER_final_write(*object = 1);
    __VERIFIER_local_write(current = object;);
    __VERIFIER_thread_t a = __VERIFIER_spawn(reader, NULL);
    __VERIFIER_thread_t b = __VERIFIER_spawn_symmetric(reader, NULL, a);
    __VERIFIER_hp_retire(atomic_exchange(&current, NULL));
    __VERIFIER_join(a);
    __VERIFIER_join_symmetric(b);
}
