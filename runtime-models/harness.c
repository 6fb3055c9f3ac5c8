/* llstr.h, and the __VERIFIER_ calls of SV-COMP, GenMC, Nidhugg and Dartagnan. */
#include "model.h"

#include <float.h>
#include <limits.h>
#include <pthread.h>
#include <stdlib.h>

INLINE void assume(bool condition)
{
    if (!condition)
        __llstr_halt(LLSTR_HALT_ASSUMPTION);
}

static long any_between(long low, long high)
{
    unsigned long steps = (unsigned long)high - (unsigned long)low;
    return (long)((unsigned long)low + __llstr_choose(steps == ULONG_MAX ? steps : steps + 1));
}

void __llstr_harness_assume(int condition)
{
    assume(condition);
}

long __llstr_harness_choose(long low, long high)
{
    if (low > high)
        UNSUPPORTED("llstr_choose with an empty range: its first bound is above its second");
    return any_between(low, high);
}

void __llstr_harness_begin(void)
{
    __llstr_atomic_begin();
}

void __llstr_harness_end(void)
{
    __llstr_atomic_end();
}

void __VERIFIER_assume(int condition)
{
    assume(condition);
}

void __VERIFIER_assert(int condition)
{
    if (!condition)
        __llstr_fail(LLSTR_FAIL_ABORT, "the condition of __VERIFIER_assert is false", NULL);
}

void __VERIFIER_error(void)
{
    __llstr_fail(LLSTR_FAIL_ABORT, "__VERIFIER_error() was called", NULL);
}

void reach_error(void)
{
    __llstr_fail(LLSTR_FAIL_ABORT, "reach_error() was called", NULL);
}

void __VERIFIER_atomic_begin(void)
{
    __llstr_atomic_begin();
}

void __VERIFIER_atomic_end(void)
{
    __llstr_atomic_end();
}

/* Hints that help a stateless checker to bound a loop. Stored states need none. */
void __VERIFIER_loop_begin(void)
{
}

void __VERIFIER_spin_start(void)
{
}

void __VERIFIER_spin_end(int may_leave)
{
    (void)may_leave;
}

void __VERIFIER_loop_bound(int bound)
{
    (void)bound;
}

/* Nidhugg names a comparison by the orders that satisfy it. */
static bool satisfies(int value, int comparison, int operand)
{
    enum { GREATER = 1, EQUAL = 2, LESS = 4, SIGNED = 8 };
    bool less = comparison & SIGNED ? value < operand : (unsigned)value < (unsigned)operand;
    return comparison & (value == operand ? EQUAL : less ? LESS : GREATER);
}

int __VERIFIER_load_await_aint(int *place, int comparison, int operand)
{
    int value = LOAD(place);
    assume(satisfies(value, comparison, operand));
    return value;
}

int __VERIFIER_xchg_await_aint(int *place, int value, int comparison, int operand)
{
    __llstr_atomic_begin();
    int old = __VERIFIER_load_await_aint(place, comparison, operand);
    *place = value;
    __llstr_atomic_end();
    return old;
}

pthread_t __VERIFIER_spawn(void *(*routine)(void *), void *argument)
{
    pthread_t thread;
    pthread_create(&thread, NULL, routine, argument);
    return thread;
}

pthread_t __VERIFIER_spawn_symmetric(void *(*routine)(void *), void *argument, pthread_t twin)
{
    (void)twin;
    return __VERIFIER_spawn(routine, argument);
}

void *__VERIFIER_join(pthread_t thread)
{
    void *result = NULL;
    pthread_join(thread, &result);
    return result;
}

static long any_in_option_range(long lowest, unsigned long highest)
{
    long low = __llstr_option_range_low, high = __llstr_option_range_high;
    if (low < lowest)
        low = lowest;
    if (high > 0 && (unsigned long)high > highest)
        high = (long)highest;
    if (low > high)
        UNSUPPORTED("--nondet-range holds no value of this nondeterministic number's type");
    ASSUME("nondeterministic numbers lie within --nondet-range");
    return any_between(low, high);
}

static void note_samples(void)
{
    __llstr_note(LLSTR_NOTE_INCOMPLETE,
                 "a nondeterministic number took only small and boundary values; "
                 "--nondet-range=LO:HI tries every integer in a range");
}

/* The result is to be cut down to the type with these bounds. */
static long any_integer(long lowest, unsigned long highest)
{
    if (__llstr_option_has_range)
        return any_in_option_range(lowest, highest);
    if (highest <= UCHAR_MAX)
        return any_between(0, UCHAR_MAX);
    note_samples();
    unsigned long half = lowest ? highest : highest / 2;
    const unsigned long samples[] = {0, 1, 2, 3, 4, -1UL, -2UL, half, half + 1};
    return (long)samples[__llstr_choose(COUNT(samples))];
}

static long double any_real(long double smallest, long double largest)
{
    __llstr_note(LLSTR_NOTE_INCOMPLETE,
                 "a nondeterministic floating-point number took only small and boundary values");
    const long double samples[] = {0,
                                   1,
                                   -1,
                                   0.5,
                                   smallest,
                                   largest,
                                   -largest,
                                   __builtin_infl(),
                                   -__builtin_infl(),
                                   __builtin_nanl("")};
    return samples[__llstr_choose(COUNT(samples))];
}

#define NONDET_INTEGER(name, type, lowest, highest)                                                \
    type __VERIFIER_nondet_##name(void)                                                            \
    {                                                                                              \
        return (type)any_integer(lowest, highest);                                                 \
    }

NONDET_INTEGER(char, char, CHAR_MIN, CHAR_MAX)
NONDET_INTEGER(uchar, unsigned char, 0, UCHAR_MAX)
NONDET_INTEGER(short, short, SHRT_MIN, SHRT_MAX)
NONDET_INTEGER(ushort, unsigned short, 0, USHRT_MAX)
NONDET_INTEGER(int, int, INT_MIN, INT_MAX)
NONDET_INTEGER(uint, unsigned, 0, UINT_MAX)
NONDET_INTEGER(unsigned, unsigned, 0, UINT_MAX)
NONDET_INTEGER(long, long, LONG_MIN, LONG_MAX)
NONDET_INTEGER(ulong, unsigned long, 0, ULONG_MAX)
NONDET_INTEGER(longlong, long long, LONG_MIN, LONG_MAX)
NONDET_INTEGER(ulonglong, unsigned long long, 0, ULONG_MAX)
NONDET_INTEGER(int128, __int128, LONG_MIN, LONG_MAX)
NONDET_INTEGER(uint128, unsigned __int128, 0, ULONG_MAX)
NONDET_INTEGER(size_t, size_t, 0, SIZE_MAX)
NONDET_INTEGER(loff_t, long, LONG_MIN, LONG_MAX)
NONDET_INTEGER(sector_t, unsigned long, 0, ULONG_MAX)
NONDET_INTEGER(u8, uint8_t, 0, UINT8_MAX)
NONDET_INTEGER(u16, uint16_t, 0, UINT16_MAX)
NONDET_INTEGER(u32, uint32_t, 0, UINT32_MAX)

bool __VERIFIER_nondet_bool(void)
{
    return __llstr_choose(2);
}

float __VERIFIER_nondet_float(void)
{
    return (float)any_real(FLT_MIN, FLT_MAX);
}

double __VERIFIER_nondet_double(void)
{
    return (double)any_real(DBL_MIN, DBL_MAX);
}

void *__VERIFIER_nondet_pointer(void)
{
    __llstr_note(LLSTR_NOTE_INCOMPLETE, "a nondeterministic pointer was only ever null");
    return NULL;
}
