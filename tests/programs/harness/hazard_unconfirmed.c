// expect: memory
// An object may be retired between the load and its protection.
#include <genmc.h>
#include <stdatomic.h>
#include <stdlib.h>

_Atomic(int *) current;

void *reader(void *arg) {
    int *seen = __VERIFIER_hp_protect(__VERIFIER_hp_alloc(), &current);
    return seen && *seen ? arg : NULL; // HERE
}

int main(void) {
    current = calloc(1, sizeof(int));
    __VERIFIER_spawn(reader, NULL);
    __VERIFIER_hp_retire(atomic_exchange(&current, NULL));
}
