/* compute() against the host's own arithmetic, on seeded random operands. */
#include "computations.h"
#include "support.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

__extension__ typedef unsigned __int128 u128;
__extension__ typedef __int128 i128;

enum { TRIALS = 20000, SPAN = 4 };

struct number {
    uint64_t slots[SPAN];
};

static struct number run(enum computation kind, unsigned bits, unsigned other, struct number a,
                         struct number b)
{
    struct number frame[3] = {a, b};
    uint64_t slots[3 * SPAN];
    memcpy(slots, frame, sizeof slots);
    struct action action = {.b = SPAN, .dst = 2 * SPAN, .imm = computation_make(kind, bits, other)};
    assert_null(compute(&action, slots));
    memcpy(frame, slots, sizeof slots);
    return frame[2];
}

static struct number number_of(u128 value)
{
    return (struct number){{(uint64_t)value, (uint64_t)(value >> 64)}};
}

static u128 run_narrow(enum computation kind, unsigned bits, unsigned other, u128 a, u128 b)
{
    struct number result = run(kind, bits, other, number_of(a), number_of(b));
    return (u128)result.slots[1] << 64 | result.slots[0];
}

/* Of any length, and half of the time with its high bits set. */
static u128 random_number(uint64_t *seed)
{
    uint64_t shape = hash_mix(0, ++*seed);
    u128 value = ((u128)hash_mix(1, *seed) << 64 | hash_mix(2, *seed)) >> shape % 128;
    return shape >> 63 ? ~value : value;
}

static i128 extended(u128 value, unsigned bits)
{
    return (i128)(value << (128 - bits)) >> (128 - bits);
}

static void check_integers(unsigned bits, u128 a, u128 b, unsigned count)
{
    i128 x = extended(a, bits);
    i128 y = extended(b, bits);
    const u128 expected[] = {
        [COMPUTE_ADD] = a + b,       [COMPUTE_SUB] = a - b,      [COMPUTE_MUL] = a * b,
        [COMPUTE_UDIV] = a / b,      [COMPUTE_SDIV] = x / y,     [COMPUTE_UREM] = a % b,
        [COMPUTE_SREM] = x % y,      [COMPUTE_SHL] = a << count, [COMPUTE_LSHR] = a >> count,
        [COMPUTE_ASHR] = x >> count, [COMPUTE_ULT] = a < b,      [COMPUTE_SLT] = x < y,
    };
    for (unsigned kind = 0; kind < COUNT_OF(expected); kind++) {
        bool is_shift = kind >= COMPUTE_SHL && kind <= COMPUTE_ASHR;
        if (run_narrow(kind, bits, 0, a, is_shift ? count : b) !=
            (expected[kind] & ~(u128)0 >> (128 - bits)))
            fail_msg("computation %u differs in %u bits", kind, bits);
    }
}

static void integers_up_to_128_bits(void **state)
{
    (void)state;
    uint64_t seed = 0;
    for (unsigned trial = 0; trial < TRIALS; trial++) {
        unsigned bits = 65 + trial % 64;
        u128 a = random_number(&seed) & ~(u128)0 >> (128 - bits);
        u128 b = random_number(&seed) & ~(u128)0 >> (128 - bits);
        if (b && extended(b, bits) != -1)
            check_integers(bits, a, b, trial % 131 % bits);
    }
}

static void wider_division_undoes_multiplication(void **state)
{
    (void)state;
    uint64_t seed = 0;
    for (unsigned trial = 0; trial < TRIALS / 20; trial++) {
        struct number a = number_of(random_number(&seed));
        u128 divisor = random_number(&seed) | 1;
        struct number b = number_of(divisor);
        struct number rest = number_of(random_number(&seed) % divisor);
        struct number sum = run(COMPUTE_ADD, 256, 0, run(COMPUTE_MUL, 256, 0, a, b), rest);
        struct number quotient = run(COMPUTE_UDIV, 256, 0, sum, b);
        struct number remainder = run(COMPUTE_UREM, 256, 0, sum, b);
        assert_memory_equal(&quotient, &a, sizeof a);
        assert_memory_equal(&remainder, &rest, sizeof rest);
    }
}

static uint64_t bits_of(double value)
{
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static void conversions_round_once(void **state)
{
    (void)state;
    uint64_t seed = 0;
    for (unsigned trial = 0; trial < TRIALS; trial++) {
        i128 value = (i128)random_number(&seed) / 2;
        assert_int_equal(run_narrow(COMPUTE_FROM_SIGNED, 128, 64, value, 0),
                         bits_of((double)value));
        assert_true(run_narrow(COMPUTE_TO_SIGNED, 64, 128, bits_of((double)value), 0) ==
                    (u128)(i128)(double)value);
    }
}

static void every_half_survives_a_round_trip(void **state)
{
    (void)state;
    for (unsigned half = 0; half <= UINT16_MAX; half++) {
        bool is_nan = (half & 0x7fff) > 0x7c00;
        assert_int_equal(run_narrow(COMPUTE_FCLASS, 16, QUIET_NAN | SIGNALLING_NAN, half, 0),
                         is_nan);
        u128 wide = run_narrow(COMPUTE_FCONVERT, 16, 64, half, 0);
        assert_true(is_nan || run_narrow(COMPUTE_FCONVERT, 64, 16, wide, 0) == half);
    }
    assert_int_equal(run_narrow(COMPUTE_FCONVERT, 64, 16, bits_of(1 + 0x1p-11), 0), 0x3c00);
    assert_int_equal(run_narrow(COMPUTE_FCONVERT, 64, 16, bits_of(65520), 0), 0x7c00);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(integers_up_to_128_bits),
        cmocka_unit_test(wider_division_undoes_multiplication),
        cmocka_unit_test(conversions_round_once),
        cmocka_unit_test(every_half_survives_a_round_trip),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
