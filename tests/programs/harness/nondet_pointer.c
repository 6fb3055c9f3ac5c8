// expect: inconclusive
// flags: --nondet-range=0:1
// message: nondeterministic pointer
// A range bounds integers only.
#include <assert.h>

void *__VERIFIER_nondet_pointer(void);

int main(void) { assert(!__VERIFIER_nondet_pointer()); }
