// expect: verified
// Complex products, quotients, sizes and angles, in each precision.
#include <assert.h>
#include <complex.h>

#define CHECK(type, suffix)                                                                        \
    {                                                                                              \
        type complex a = 3 + 4 * I, b = 1 + I, product = a * b, infinite = 1 / (b - b);            \
        assert(product == -1 + 7 * I && product / b == a && cabs##suffix(a) == 5);                 \
        assert(carg##suffix(b) > 0.785 && carg##suffix(b) < 0.786);                                \
        assert(__builtin_isinf(cabs##suffix(infinite * a)));                                       \
    }

int main(void) {
    CHECK(float, f)
    CHECK(double, )
    CHECK(long double, l)
}
