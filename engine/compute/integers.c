/* Integers of any width. */
#include "compute/parts.h"

#include <string.h>

__extension__ typedef unsigned __int128 double_slot;

void integer_trim(uint64_t *value, unsigned bits)
{
    if (bits % 64)
        value[bits / 64] &= (UINT64_C(1) << (bits % 64)) - 1;
}

void integer_negate(uint64_t *value, unsigned bits)
{
    bool carry = true;
    for (unsigned i = 0; i < slots_for_bits(bits); i++) {
        value[i] = ~value[i] + carry;
        carry = carry && !value[i];
    }
    integer_trim(value, bits);
}

unsigned integer_length(const uint64_t *value, unsigned bits)
{
    for (unsigned i = slots_for_bits(bits); i-- > 0;)
        if (value[i])
            return 64 * i + 64 - (unsigned)__builtin_clzll(value[i]);
    return 0;
}

/* The result may be `a`. */
static void add(uint64_t *result, const uint64_t *a, const uint64_t *b, unsigned count,
                bool subtracts)
{
    double_slot carry = subtracts;
    for (unsigned i = 0; i < count; i++) {
        carry += (double_slot)a[i] + (subtracts ? ~b[i] : b[i]);
        result[i] = (uint64_t)carry;
        carry >>= 64;
    }
}

static void multiply(uint64_t *result, const uint64_t *a, const uint64_t *b, unsigned count)
{
    for (unsigned i = 0; i < count; i++) {
        double_slot carry = 0;
        for (unsigned j = 0; i + j < count; j++) {
            carry += (double_slot)a[i] * b[j] + result[i + j];
            result[i + j] = (uint64_t)carry;
            carry >>= 64;
        }
    }
}

static bool is_less(const uint64_t *a, const uint64_t *b, unsigned count)
{
    while (count-- > 0)
        if (a[count] != b[count])
            return a[count] < b[count];
    return false;
}

/* All four have a spare slot, and the last two start as zeros. */
static void divide_unsigned(const uint64_t *a, const uint64_t *b, unsigned bits, uint64_t *quotient,
                            uint64_t *rest)
{
    if (bits <= 128) {
        double_slot dividend = (double_slot)a[1] << 64 | a[0];
        double_slot divisor = (double_slot)b[1] << 64 | b[0];
        memcpy(quotient, &(double_slot){dividend / divisor}, sizeof dividend);
        memcpy(rest, &(double_slot){dividend % divisor}, sizeof dividend);
        return;
    }
    unsigned count = slots_for_bits(bits) + 1;
    for (unsigned bit = integer_length(a, bits); bit-- > 0;) {
        add(rest, rest, rest, count, false);
        rest[0] |= bit_of(a, bit);
        if (!is_less(rest, b, count)) {
            add(rest, rest, b, count, true);
            set_bit(quotient, bit);
        }
    }
}

static const char *divide(const struct operands *in, uint64_t *result)
{
    bool is_signed = in->kind == COMPUTE_SDIV || in->kind == COMPUTE_SREM;
    bool wants_rest = in->kind == COMPUTE_UREM || in->kind == COMPUTE_SREM;
    size_t size = slots_for_bits(in->bits) * sizeof(uint64_t);
    uint64_t a[MAX_VALUE_SLOTS + 1] = {0};
    uint64_t b[MAX_VALUE_SLOTS + 1] = {0};
    uint64_t quotient[MAX_VALUE_SLOTS + 1] = {0};
    uint64_t rest[MAX_VALUE_SLOTS + 1] = {0};
    memcpy(a, in->a, size);
    memcpy(b, in->b, size);
    if (!integer_length(b, in->bits))
        return "division by zero";
    bool a_is_negative = is_signed && bit_of(a, in->bits - 1);
    bool b_is_negative = is_signed && bit_of(b, in->bits - 1);
    if (a_is_negative)
        integer_negate(a, in->bits);
    if (b_is_negative)
        integer_negate(b, in->bits);
    divide_unsigned(a, b, in->bits, quotient, rest);
    if (a_is_negative && b_is_negative && bit_of(quotient, in->bits - 1))
        return "signed division overflows";
    memcpy(result, wants_rest ? rest : quotient, size);
    if (wants_rest ? a_is_negative : a_is_negative != b_is_negative)
        integer_negate(result, in->bits);
    return NULL;
}

/* A slot of `a` as if it went on without end: zeros below, and `fill` above its width. */
static uint64_t slot_at(const struct operands *in, long index, uint64_t fill)
{
    if (index < 0)
        return 0;
    if (index >= (long)slots_for_bits(in->bits))
        return fill;
    return in->a[index] | (index == (long)(in->bits / 64) ? fill << (in->bits % 64) : 0);
}

static void shift(const struct operands *in, uint64_t *result)
{
    /* As on x86-64, the count wraps at the next power of two. */
    long count = (long)(in->b[0] & (UINT64_MAX >> __builtin_clzll((in->bits - 1) | 1)));
    uint64_t fill = in->kind == COMPUTE_ASHR && bit_of(in->a, in->bits - 1) ? UINT64_MAX : 0;
    long from = in->kind == COMPUTE_SHL ? -count : count;
    for (unsigned i = 0; i < slots_for_bits(in->bits); i++, from += 64) {
        double_slot pair =
            (double_slot)slot_at(in, (from >> 6) + 1, fill) << 64 | slot_at(in, from >> 6, fill);
        result[i] = (uint64_t)(pair >> (from & 63));
    }
}

static unsigned count_bits(const struct operands *in)
{
    if (in->kind == COMPUTE_LEADING_ZEROS)
        return in->bits - integer_length(in->a, in->bits);
    unsigned population = 0;
    for (unsigned i = 0; i < slots_for_bits(in->bits); i++) {
        if (in->kind == COMPUTE_TRAILING_ZEROS && in->a[i])
            return 64 * i + (unsigned)__builtin_ctzll(in->a[i]);
        population += (unsigned)__builtin_popcountll(in->a[i]);
    }
    return in->kind == COMPUTE_TRAILING_ZEROS ? in->bits : population;
}

static void reverse(const struct operands *in, uint64_t *result)
{
    unsigned within_byte = in->kind == COMPUTE_SWAP_BYTES ? 7 : 0;
    for (unsigned bit = 0; bit < in->bits; bit++)
        if (bit_of(in->a, bit))
            set_bit(result, (in->bits - 1 - bit) ^ within_byte);
}

unsigned compute_integer(const struct operands *in, uint64_t *result, const char **fault)
{
    unsigned count = slots_for_bits(in->bits);
    switch (in->kind) {
    case COMPUTE_ADD:
    case COMPUTE_SUB:
        add(result, in->a, in->b, count, in->kind == COMPUTE_SUB);
        break;
    case COMPUTE_MUL:
        multiply(result, in->a, in->b, count);
        break;
    case COMPUTE_SHL:
    case COMPUTE_LSHR:
    case COMPUTE_ASHR:
        shift(in, result);
        break;
    case COMPUTE_ULT:
    case COMPUTE_SLT:
        result[0] = is_less(in->a, in->b, count);
        if (in->kind == COMPUTE_SLT)
            result[0] ^= bit_of(in->a, in->bits - 1) != bit_of(in->b, in->bits - 1);
        return 1;
    case COMPUTE_POPULATION:
    case COMPUTE_LEADING_ZEROS:
    case COMPUTE_TRAILING_ZEROS:
        result[0] = count_bits(in);
        break;
    case COMPUTE_SWAP_BYTES:
    case COMPUTE_REVERSE_BITS:
        reverse(in, result);
        break;
    default:
        *fault = divide(in, result);
    }
    return in->bits;
}
