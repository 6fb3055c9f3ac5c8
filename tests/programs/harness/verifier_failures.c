// expect: assertion
// flags: --keep-going
// violations: 3
// report: the condition of __VERIFIER_assert is false
// report: __VERIFIER_error() was called
// report: reach_error() was called
// A char takes every value, and a loop hint cuts nothing off.
void __VERIFIER_assert(int), __VERIFIER_error(void), reach_error(void), __VERIFIER_spin_end(int);
char __VERIFIER_nondet_char(void);

int main(void) {
    char c = __VERIFIER_nondet_char();
    __VERIFIER_spin_end(0);
    __VERIFIER_assert(c != -77);
    if (c == 101)
        __VERIFIER_error();
    if (c == 0)
        reach_error();
}
