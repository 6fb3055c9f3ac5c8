// expect: verified
// modes: str
// Every floating-point format, complex numbers and the maths library.
#include <assert.h>
#include <complex.h>
#include <float.h>
#include <math.h>

#define V(type, value) (*(volatile type *)&(type){value})

long double precise[] = {1 + LDBL_EPSILON, -LDBL_MAX};
float tenth = 0.1F;

static long double halve(long double x)
{
    return x / 2;
}

static void arithmetic(void)
{
    assert(V(double, 0.1) + V(double, 0.2) == 0.30000000000000004);
    assert(tenth * 3 == 0.3F && (double)tenth != 0.1 && -tenth < 0);
    assert(precise[0] != 1 && (double)precise[0] == 1 && halve(precise[1]) == -LDBL_MAX / 2);
    __float128 third = V(__float128, 1) / 3;
    assert(third > 1.0L / 3 - LDBL_EPSILON && third != 1.0L / 3 && (int)(third * 30) == 10);
    double nan = V(double, 0) / V(double, 0);
    assert(nan != nan && !(nan < 1) && !(nan >= 1) && isunordered(nan, 1) && isnan(nan));
    assert(isinf(V(double, 1) / V(double, 0)) && signbit(-V(double, 0)) && isfinite(tenth));
    assert(fpclassify(V(double, DBL_MIN) / 2) == FP_SUBNORMAL && isnormal(precise[0]));
}

static void conversions(void)
{
    assert((int)V(double, -2.9) == -2 && (unsigned)V(double, 4e9) == 4000000000U);
    assert((unsigned long)V(double, 1.8e19) == 18000000000000000000UL);
    assert((double)V(unsigned long, -1) == 0x1p64 && (float)V(int, -16777217) == -16777216.0F);
    assert((__int128)V(double, -0x1p100) == -((__int128)1 << 100));
    assert((double)(V(__int128, 1) << 100 | (__int128)1 << 47 | 1) == 0x1.0000000000001p100);
    assert((long double)V(long, 0x7fffffffffffffff) == 0x7fffffffffffffff);
}

static void library(void)
{
    int exponent;
    double whole;
    double (*function)(double) = cbrt;
    assert(sqrt(V(double, 2)) == M_SQRT2 && powf(V(float, 2), 10) == 1024 && function(8) == 2);
    assert(floor(V(double, -1.5)) == -2 && ceill(V(long double, 1.1)) == 2);
    assert(lround(V(double, -2.5)) == -3 && rint(V(double, 2.5)) == 2 && fabsf(-tenth) == tenth);
    assert(fmod(V(double, 7), 4) == 3 && fmax(V(double, NAN), 1) == 1 && ldexp(V(double, 3), -1) == 1.5);
    assert(frexp(V(double, 48), &exponent) == 0.75 && exponent == 6);
    assert(modf(V(double, -3.25), &whole) == -0.25 && whole == -3);
    assert(remquo(V(double, 7), 2, &exponent) == -1 && exponent == 4);
    assert(fma(V(double, 0.1), 10, -1) != 0 && copysign(V(double, 2), -0.0) == -2);
}

static void complex_numbers(void)
{
    double complex z = V(double, 1) + 2 * I;
    float complex f = V(float, 3) - I;
    assert(z * z == -3 + 4 * I && creal(z + f) == 4 && cimagf(conjf(f)) == 1);
    assert(z * z / z == z && f * f == 8 - 6 * I && f / f == 1 && cabs(z * z) == 5);
    long double complex steep = V(long double, 1) + 4 * I, endless = V(double, INFINITY) * (1 + I);
    assert(steep * 2 / steep == 2 && carg(z - 1) == M_PI_2 && isinf(creal(z / (z - z))));
    assert(isinf(cimagl(endless * (z - 2 * I))) && z / endless == 0);
}

int main(void)
{
    arithmetic();
    conversions();
    library();
    complex_numbers();
}
