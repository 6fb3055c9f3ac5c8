/* Pseudo-random numbers, with glibc's sequences.
 *
 * rand and random have a sequence for each thread, so that drawing orders no threads. A thread that
 * has not seeded its own starts from the latest seed plus its number, which is 0 for main. */
#include "model.h"

#include <stdlib.h>

/* An additive generator, r[i] = r[i - 31] + r[i - 3], filled by a multiplicative one. */
enum { LONG_LAG = 31, SHORT_LAG = 3, DISCARDED = 10 * LONG_LAG };
enum { MULTIPLIER = 16807, MODULUS = 0x7fffffff };

#define ONE_SEQUENCE "pseudo-random numbers follow one fixed sequence in each thread"

static unsigned latest_seed = 1;
static _Thread_local unsigned history[LONG_LAG], position;
static _Thread_local bool seeded;

static unsigned draw(void)
{
    unsigned at = position;
    position = (at + 1) % LONG_LAG;
    return (history[(at + SHORT_LAG) % LONG_LAG] += history[at]) >> 1;
}

static void start_sequence(unsigned seed)
{
    long value = seed ? (int)seed : 1;
    for (int i = 0; i < LONG_LAG; i++) {
        history[i] = (unsigned)value;
        value = (value * MULTIPLIER % MODULUS + MODULUS) % MODULUS;
    }
    position = 0;
    seeded = true;
    for (int i = 0; i < DISCARDED; i++)
        draw();
}

void srandom(unsigned seed)
{
    STORE(&latest_seed, seed);
    start_sequence(seed);
}

long random(void)
{
    ASSUME(ONE_SEQUENCE);
    if (!seeded)
        start_sequence(LOAD(&latest_seed) + __llstr_thread_number());
    return draw();
}

void srand(unsigned seed)
{
    srandom(seed);
}

int rand(void)
{
    return (int)random();
}

static unsigned next_bits(unsigned *state, int count)
{
    *state = *state * 1103515245 + 12345;
    return *state >> 16 & ((1U << count) - 1);
}

int rand_r(unsigned *seed)
{
    unsigned state = *seed;
    unsigned high = next_bits(&state, 11), middle = next_bits(&state, 10);
    unsigned result = high << 20 | middle << 10 | next_bits(&state, 10);
    *seed = state;
    return (int)result;
}

/* The 48-bit generator of POSIX. Its own state is plain data, as it is not safe for threads. */
enum { STATE_BITS = 48 };
static unsigned short shared_state[3];

static uint64_t step(unsigned short *state)
{
    ASSUME(ONE_SEQUENCE);
    uint64_t value = state[0] | (uint64_t)state[1] << 16 | (uint64_t)state[2] << 32;
    value = (value * 0x5deece66d + 0xb) % (UINT64_C(1) << STATE_BITS);
    for (int i = 0; i < 3; i++)
        state[i] = (unsigned short)(value >> 16 * i);
    return value;
}

void srand48(long seed)
{
    shared_state[0] = 0x330e;
    shared_state[1] = (unsigned short)seed;
    shared_state[2] = (unsigned short)(seed >> 16);
}

double erand48(unsigned short state[3])
{
    return (double)step(state) / (double)(UINT64_C(1) << STATE_BITS);
}

long nrand48(unsigned short state[3])
{
    return (long)(step(state) >> (STATE_BITS - 31));
}

long jrand48(unsigned short state[3])
{
    return (int32_t)(step(state) >> (STATE_BITS - 32));
}

double drand48(void)
{
    return erand48(shared_state);
}

long lrand48(void)
{
    return nrand48(shared_state);
}

long mrand48(void)
{
    return jrand48(shared_state);
}
