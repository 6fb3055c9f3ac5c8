/* Complex numbers: what Clang calls for a quotient and for a product that came out as NaN, and the
 * polar coordinates. An infinite operand counts as its direction, as in Annex G of the standard. */
#include "model.h"

#include <complex.h>
#include <math.h>

struct parts {
    long double real, imaginary;
};

static bool is_infinite(struct parts z)
{
    return isinf(z.real) || isinf(z.imaginary);
}

static bool is_lost(struct parts z)
{
    return isnan(z.real) && isnan(z.imaginary);
}

static long double direction_of(long double part, bool of_infinity)
{
    return of_infinity || isnan(part) ? copysignl(isinf(part) ? 1 : 0, part) : part;
}

/* `scale` times the product of the directions. */
static struct parts directed_product(struct parts x, struct parts y, long double scale)
{
    long double a = direction_of(x.real, is_infinite(x));
    long double b = direction_of(x.imaginary, is_infinite(x));
    long double c = direction_of(y.real, is_infinite(y));
    long double d = direction_of(y.imaginary, is_infinite(y));
    return (struct parts){scale * (a * c - b * d), scale * (a * d + b * c)};
}

static struct parts mend_product(struct parts result, struct parts x, struct parts y)
{
    return is_lost(result) && (is_infinite(x) || is_infinite(y)) ? directed_product(x, y, INFINITY)
                                                                 : result;
}

static struct parts mend_quotient(struct parts result, struct parts x, struct parts y)
{
    if (!is_lost(result) || is_lost(x) || is_infinite(x) + is_infinite(y) == 2)
        return result;
    if (y.real == 0 && y.imaginary == 0)
        return (struct parts){x.real / y.real, x.imaginary / y.real};
    if (!is_infinite(x) && !is_infinite(y))
        return result;
    return directed_product(x, (struct parts){y.real, -y.imaginary}, is_infinite(x) ? INFINITY : 0);
}

/* Division is by Smith's method, which squares nothing and so overflows late. */
#define DEFINE_COMPLEX(type, mode, suffix)                                                         \
    type complex __mul##mode##3(type a, type b, type c, type d)                                    \
    {                                                                                              \
        struct parts z = {a * c - b * d, a * d + b * c};                                           \
        z = mend_product(z, (struct parts){a, b}, (struct parts){c, d});                           \
        return __builtin_complex((type)z.real, (type)z.imaginary);                                 \
    }                                                                                              \
    type complex __div##mode##3(type a, type b, type c, type d)                                    \
    {                                                                                              \
        bool is_steep = fabsl(c) < fabsl(d);                                                       \
        type ratio = is_steep ? c / d : d / c;                                                     \
        type size = is_steep ? c * ratio + d : d * ratio + c;                                      \
        struct parts z = {(is_steep ? a * ratio + b : b * ratio + a) / size,                       \
                          (is_steep ? b * ratio - a : b - a * ratio) / size};                      \
        z = mend_quotient(z, (struct parts){a, b}, (struct parts){c, d});                          \
        return __builtin_complex((type)z.real, (type)z.imaginary);                                 \
    }                                                                                              \
    type cabs##suffix(type complex z)                                                              \
    {                                                                                              \
        return hypot##suffix(__real__ z, __imag__ z);                                              \
    }                                                                                              \
    type carg##suffix(type complex z)                                                              \
    {                                                                                              \
        return atan2##suffix(__imag__ z, __real__ z);                                              \
    }

DEFINE_COMPLEX(float, sc, f)
DEFINE_COMPLEX(double, dc, )
DEFINE_COMPLEX(long double, xc, l)
