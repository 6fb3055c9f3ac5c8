/* The maths library, through the host's. */
#include "compute/formats.h"
#include "compute/parts.h"
#include "support.h"

#include <math.h>

/* Functions with a second result, or with a side effect, become ones that have neither. */
#define DEFINE_PARTS(type, suffix)                                                                 \
    static type frexp_first##suffix(type x)                                                        \
    {                                                                                              \
        return frexp##suffix(x, &(int){0});                                                        \
    }                                                                                              \
    static int frexp_second##suffix(type x)                                                        \
    {                                                                                              \
        int exponent = 0;                                                                          \
        (void)frexp##suffix(x, &exponent);                                                         \
        return exponent;                                                                           \
    }                                                                                              \
    static type modf_first##suffix(type x)                                                         \
    {                                                                                              \
        return modf##suffix(x, &(type){0});                                                        \
    }                                                                                              \
    static int remquo_second##suffix(type x, type y)                                               \
    {                                                                                              \
        int quotient = 0;                                                                          \
        (void)remquo##suffix(x, y, &quotient);                                                     \
        return quotient;                                                                           \
    }                                                                                              \
    static type pure_lgamma##suffix(type x)                                                        \
    {                                                                                              \
        return lgamma##suffix##_r(x, &(int){0});                                                   \
    }                                                                                              \
    static type powi##suffix(type x, int exponent)                                                 \
    {                                                                                              \
        return __builtin_powi##suffix(x, exponent);                                                \
    }

DEFINE_PARTS(f32, f)
DEFINE_PARTS(f64, )
DEFINE_PARTS(f80, l)

/* X(signature, name) and AS(signature, name, the function here). */
// clang-format off
#define MATHS(X, AS)                                                                               \
    X(ff, acos) X(ff, acosh) X(ff, asin) X(ff, asinh) X(ff, atan) X(ff, atanh) X(ff, cbrt)         \
    X(ff, ceil) X(ff, cos) X(ff, cosh) X(ff, erf) X(ff, erfc) X(ff, exp) X(ff, exp10) X(ff, exp2)  \
    X(ff, expm1) X(ff, fabs) X(ff, floor) X(ff, j0) X(ff, j1) X(ff, log) X(ff, log10) X(ff, log1p) \
    X(ff, log2) X(ff, logb) X(ff, nearbyint) X(ff, rint) X(ff, round) X(ff, roundeven) X(ff, sin)  \
    X(ff, sinh) X(ff, sqrt) X(ff, tan) X(ff, tanh) X(ff, tgamma) X(ff, trunc) X(ff, y0) X(ff, y1)  \
    X(fff, atan2) X(fff, copysign) X(fff, fdim) X(fff, fmax) X(fff, fmin) X(fff, fmod)             \
    X(fff, hypot) X(fff, nextafter) X(fff, pow) X(fff, remainder) X(ffff, fma)                     \
    X(ffi, ldexp) X(ffi, scalbn) X(ffl, scalbln) X(ffL, nexttoward) X(if, ilogb)                   \
    X(lf, llrint) X(lf, llround) X(lf, lrint) X(lf, lround)                                        \
    AS(ff, "lgamma", pure_lgamma) AS(ffi, ".powi", powi)                                           \
    AS(ff, ".frexp", frexp_first) AS(if, ".frexp.exponent", frexp_second)                          \
    AS(ff, ".modf", modf_first) AS(iff, ".remquo.quotient", remquo_second)

#define CALL_ff(f, n) write_f##n(result, f(read_f##n(in->a)))
#define CALL_fff(f, n) write_f##n(result, f(read_f##n(in->a), read_f##n(in->b)))
#define CALL_ffff(f, n) write_f##n(result, f(read_f##n(in->a), read_f##n(in->b), read_f##n(in->c)))
#define CALL_ffi(f, n) write_f##n(result, f(read_f##n(in->a), (int)*in->b))
#define CALL_ffl(f, n) write_f##n(result, f(read_f##n(in->a), (long)*in->b))
#define CALL_ffL(f, n) write_f##n(result, f(read_f##n(in->a), read_f80(in->b)))
#define CALL_if(f, n) write_integer(result, f(read_f##n(in->a)), 32)
#define CALL_iff(f, n) write_integer(result, f(read_f##n(in->a), read_f##n(in->b)), 32)
#define CALL_lf(f, n) write_integer(result, f(read_f##n(in->a)), 64)
// clang-format on

static unsigned write_integer(uint64_t *result, long long value, unsigned bits)
{
    *result = (uint64_t)value;
    return bits;
}

#define DEFINE_AS(signature, name, function)                                                       \
    static unsigned run_##function(const struct operands *in, uint64_t *result)                    \
    {                                                                                              \
        return in->bits == 32   ? CALL_##signature(function##f, 32)                                \
               : in->bits == 64 ? CALL_##signature(function, 64)                                   \
                                : CALL_##signature(function##l, 80);                               \
    }
#define DEFINE(signature, function) DEFINE_AS(signature, #function, function)
MATHS(DEFINE, DEFINE_AS)

#define ROW_AS(signature, name, function) {{name, #signature}, run_##function},
#define ROW(signature, function) ROW_AS(signature, #function, function)
static const struct {
    struct maths_function description;
    unsigned (*run)(const struct operands *in, uint64_t *result);
} functions[] = {MATHS(ROW, ROW_AS)};

const struct maths_function *maths_function(unsigned number)
{
    return number < COUNT_OF(functions) ? &functions[number].description : NULL;
}

unsigned compute_maths(const struct operands *in, uint64_t *result)
{
    return functions[in->other].run(in, result);
}
