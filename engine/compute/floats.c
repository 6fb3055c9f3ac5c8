/* Floating-point arithmetic, comparisons and conversions. */
#include "compute/formats.h"
#include "compute/parts.h"

#include <math.h>

enum { HALF_SIGN = 0x8000, HALF_INFINITY = 0x7c00, HALF_NAN = 0x7e00, HALF_ONE = 0x400 };

static f64 read_half(uint64_t bits)
{
    int exponent = (int)(bits & HALF_INFINITY) >> 10;
    int fraction = (int)bits & (HALF_ONE - 1);
    f64 size = exponent == 31 ? (fraction ? NAN : INFINITY)
               : exponent     ? ldexp(fraction + HALF_ONE, exponent - 25)
                              : ldexp(fraction, -24);
    return bits & HALF_SIGN ? -size : size;
}

static uint64_t half_of(f80 value)
{
    uint64_t sign = signbit(value) ? HALF_SIGN : 0;
    f80 size = fabsl(value);
    if (!(size < 0x1p16L))
        return sign | (isnan(size) ? HALF_NAN : HALF_INFINITY);
    int exponent = size < 0x1p-14L ? -14 : ilogbl(size);
    /* A fraction that rounds up carries into the exponent, as it should. */
    return sign | (uint64_t)((exponent + 14) * HALF_ONE + lrintl(ldexpl(size, 10 - exponent)));
}

/* Long double holds every format but the widest exactly, and unlike that one it is fast. */
static f80 read_narrow(const uint64_t *slots, unsigned bits)
{
    return bits == 64   ? read_f64(slots)
           : bits == 32 ? read_f32(slots)
           : bits == 80 ? read_f80(slots)
                        : read_half(*slots);
}

static unsigned write_narrow(uint64_t *slots, unsigned bits, f80 value)
{
    if (bits == 16) {
        *slots = half_of(value);
        return bits;
    }
    return bits == 64   ? write_f64(slots, (f64)value)
           : bits == 32 ? write_f32(slots, (f32)value)
           : bits == 80 ? write_f80(slots, value)
                        : write_f128(slots, value);
}

static f128 read_wide(const uint64_t *slots, unsigned bits)
{
    return bits == 128 ? read_f128(slots) : read_narrow(slots, bits);
}

static unsigned write_wide(uint64_t *slots, unsigned bits, f128 value)
{
    return bits == 64    ? write_f64(slots, (f64)value)
           : bits == 32  ? write_f32(slots, (f32)value)
           : bits == 128 ? write_f128(slots, value)
                         : write_narrow(slots, bits, (f80)value);
}

#define ARITHMETIC(kind, a, b)                                                                     \
    ((kind) == COMPUTE_FADD   ? (a) + (b)                                                          \
     : (kind) == COMPUTE_FSUB ? (a) - (b)                                                          \
     : (kind) == COMPUTE_FMUL ? (a) * (b)                                                          \
                              : (a) / (b))

static unsigned arithmetic(const struct operands *in, uint64_t *result)
{
    if (in->bits == 64)
        return write_f64(result, ARITHMETIC(in->kind, read_f64(in->a), read_f64(in->b)));
    if (in->bits == 32)
        return write_f32(result, ARITHMETIC(in->kind, read_f32(in->a), read_f32(in->b)));
    if (in->bits == 128)
        return write_f128(result, ARITHMETIC(in->kind, read_f128(in->a), read_f128(in->b)));
    f80 a = read_narrow(in->a, in->bits);
    f80 b = read_narrow(in->b, in->bits);
    return write_narrow(result, in->bits, ARITHMETIC(in->kind, a, b));
}

#define RELATION(a, b)                                                                             \
    ((a) == (b) ? IS_EQUAL : (a) > (b) ? IS_GREATER : (a) < (b) ? IS_LESS : IS_UNORDERED)

static enum relation relation(const struct operands *in)
{
    if (in->bits == 128)
        return RELATION(read_f128(in->a), read_f128(in->b));
    f80 a = read_narrow(in->a, in->bits);
    f80 b = read_narrow(in->b, in->bits);
    return RELATION(a, b);
}

static unsigned class_of(const uint64_t *value, unsigned bits)
{
    unsigned exponent_bits = bits == 16 ? 5 : bits == 32 ? 8 : bits == 64 ? 11 : 15;
    unsigned fraction_bits = bits - 1 - exponent_bits - (bits == 80);
    unsigned exponent_ones = 0;
    for (unsigned i = 0; i < exponent_bits; i++)
        exponent_ones += bit_of(value, bits - 2 - i);
    uint64_t fraction[2] = {value[0], bits == 128 ? value[1] : 0};
    integer_trim(fraction, fraction_bits);
    bool has_fraction = fraction[0] || fraction[1];
    if (exponent_ones == exponent_bits && has_fraction)
        return bit_of(value, fraction_bits - 1) ? QUIET_NAN : SIGNALLING_NAN;
    unsigned from_zero = exponent_ones == exponent_bits ? 3 : exponent_ones ? 2 : has_fraction;
    return bit_of(value, bits - 1) ? NEGATIVE_ZERO >> from_zero : POSITIVE_ZERO << from_zero;
}

static unsigned from_integer(const struct operands *in, uint64_t *result)
{
    uint64_t size[MAX_VALUE_SLOTS];
    memcpy(size, in->a, slots_for_bits(in->bits) * sizeof *size);
    bool is_negative = in->kind == COMPUTE_FROM_SIGNED && bit_of(in->a, in->bits - 1);
    if (is_negative)
        integer_negate(size, in->bits);
    unsigned length = integer_length(size, in->bits);
    if (length <= 64)
        return write_narrow(result, in->other, is_negative ? -(f80)size[0] : (f80)size[0]);
    /* Keep a few more bits than the format has, with all lower ones gathered in the last. */
    unsigned kept = in->other == 128 ? 120 : 100;
    unsigned dropped = length > kept ? length - kept : 0;
    __extension__ unsigned __int128 top = 0;
    for (unsigned bit = length; bit-- > 0;)
        top = (bit >= dropped ? top << 1 : top) | bit_of(size, bit);
    f128 value = (f128)top * ldexpl(1, (int)dropped);
    return write_wide(result, in->other, is_negative ? -value : value);
}

static void to_wide_integer(f128 value, unsigned bits, uint64_t *result)
{
    f128 rest = value < 0 ? -value : value;
    if (!(rest < ldexpl(1, (int)bits))) {
        set_bit(result, bits - 1);
        return;
    }
    for (unsigned i = slots_for_bits(bits); i-- > 0;) {
        f128 unit = ldexpl(1, 64 * (int)i);
        result[i] = (uint64_t)(rest / unit);
        rest -= (f128)result[i] * unit;
    }
    if (value < 0)
        integer_negate(result, bits);
}

/* A number that does not fit gives what the conversions of x86-64 give. */
static unsigned to_integer(const struct operands *in, uint64_t *result)
{
    if (in->bits == 128 || in->other > 64) {
        to_wide_integer(read_wide(in->a, in->bits), in->other, result);
        return in->other;
    }
    f80 value = read_narrow(in->a, in->bits);
    bool is_unsigned = in->kind == COMPUTE_TO_UNSIGNED;
    f80 limit = in->other + is_unsigned <= 32 ? 0x1p31L : 0x1p63L;
    if (value > -limit && value < limit)
        result[0] = (uint64_t)(int64_t)value;
    else
        result[0] = (uint64_t)(is_unsigned && value > 0 && value < 0x1p64L ? value : limit);
    return in->other;
}

unsigned compute_float(const struct operands *in, uint64_t *result)
{
    switch (in->kind) {
    case COMPUTE_FCOMPARE:
        result[0] = (relation(in) & in->other) != 0;
        return 1;
    case COMPUTE_FCLASS:
        result[0] = (class_of(in->a, in->bits) & in->other) != 0;
        return 1;
    case COMPUTE_FCONVERT:
        return in->bits == 128 ? write_wide(result, in->other, read_f128(in->a))
                               : write_narrow(result, in->other, read_narrow(in->a, in->bits));
    case COMPUTE_FROM_SIGNED:
    case COMPUTE_FROM_UNSIGNED:
        return from_integer(in, result);
    case COMPUTE_TO_SIGNED:
    case COMPUTE_TO_UNSIGNED:
        return to_integer(in, result);
    default:
        return arithmetic(in, result);
    }
}
