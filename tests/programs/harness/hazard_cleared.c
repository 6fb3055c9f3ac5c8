// expect: memory
// A retired object is freed as soon as its last hazard pointer is cleared.
#include <genmc.h>
#include <stdatomic.h>
#include <stdlib.h>

_Atomic(int *) current;

void *reader(void *arg) {
    __VERIFIER_hp_t *hazard = __VERIFIER_hp_alloc();
    int *seen = __VERIFIER_hp_protect(hazard, &current);
    __VERIFIER_hp_clear(hazard);
    return seen && *seen ? arg : NULL; // HERE
}

int main(void) {
    current = calloc(1, sizeof(int));
    __VERIFIER_spawn(reader, NULL);
    __VERIFIER_hp_retire(atomic_exchange(&current, NULL));
}
