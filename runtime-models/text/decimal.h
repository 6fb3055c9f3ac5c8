/* Exact conversion between binary floating point and decimal digits. */
#ifndef LLSTR_MODEL_DECIMAL_H
#define LLSTR_MODEL_DECIMAL_H

#include <stdbool.h>
#include <stdint.h>

/* Room that a shift needs beyond the digits that matter. */
enum { DECIMAL_SLACK = 24 };

/* The number 0.d0 d1 d2 ... times 10^point. Neither the first digit nor the last is 0, and zero has
 * none. The caller owns `digits`, whose values are 0 to 9. */
struct decimal {
    unsigned char *digits;
    int count, capacity, point;
    bool truncated; /* digits that were not all 0 did not fit */
};

void __llstr_decimal_set(struct decimal *number, uint64_t value);
/* Leaves trailing zeros in place until __llstr_decimal_trim. */
void __llstr_decimal_append(struct decimal *number, unsigned digit);
void __llstr_decimal_trim(struct decimal *number);
/* Multiplies by 2^bits. */
void __llstr_decimal_scale(struct decimal *number, int bits);
/* Would keeping only the first `kept` digits round up? Ties go to even. */
bool __llstr_decimal_rounds_up(const struct decimal *number, long kept);
void __llstr_decimal_round(struct decimal *number, long kept);

static inline unsigned decimal_digit(const struct decimal *number, long index)
{
    return index >= 0 && index < number->count ? number->digits[index] : 0;
}

#endif
