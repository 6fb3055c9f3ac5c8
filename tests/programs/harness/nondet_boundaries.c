// expect: assertion
// flags: --keep-going
// violations: 8
// Without a range, small and boundary values are tried.
#include <assert.h>
#include <float.h>
#include <limits.h>

int __VERIFIER_nondet_int(void);
unsigned long __VERIFIER_nondet_ulong(void);
float __VERIFIER_nondet_float(void);
double __VERIFIER_nondet_double(void);

int main(void) {
    assert(__VERIFIER_nondet_int() != 0);
    assert(__VERIFIER_nondet_int() != 2);
    assert(__VERIFIER_nondet_int() != -1);
    assert(__VERIFIER_nondet_int() != INT_MIN);
    assert(__VERIFIER_nondet_int() != INT_MAX);
    assert(__VERIFIER_nondet_ulong() != ULONG_MAX);
    assert(__VERIFIER_nondet_float() != FLT_MAX);
    assert(!__builtin_isnan(__VERIFIER_nondet_double()));
}
