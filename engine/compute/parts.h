/* The parts of compute(). Values are arrays of slots, least significant first, with no bit set
 * beyond their width. A result never overlaps an operand, and starts as zeros. */
#ifndef LLSTR_COMPUTE_PARTS_H
#define LLSTR_COMPUTE_PARTS_H

#include "computations.h"

struct operands {
    enum computation kind;
    unsigned bits, other;
    const uint64_t *a, *b, *c;
};

/* Each returns the width of its result in bits. */
unsigned compute_integer(const struct operands *in, uint64_t *result, const char **fault);
unsigned compute_float(const struct operands *in, uint64_t *result);
unsigned compute_maths(const struct operands *in, uint64_t *result);

static inline bool bit_of(const uint64_t *value, unsigned bit)
{
    return value[bit / 64] >> (bit % 64) & 1;
}

static inline void set_bit(uint64_t *value, unsigned bit)
{
    value[bit / 64] |= UINT64_C(1) << (bit % 64);
}

/* Clears the bits of the last slot that lie beyond the width. */
void integer_trim(uint64_t *value, unsigned bits);
void integer_negate(uint64_t *value, unsigned bits);
/* One more than the number of the highest bit that is set. */
unsigned integer_length(const uint64_t *value, unsigned bits);

#endif
