// expect: inconclusive
// message: --nondet-range
// The values that were tried prove nothing about the rest.
#include <assert.h>

int __VERIFIER_nondet_int(void);

int main(void) { assert(__VERIFIER_nondet_int() != 1234); }
