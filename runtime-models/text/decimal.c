#include "decimal.h"

/* Ten times a remainder of this many bits fits a word; a shift adds at most 18 digits. */
enum { MAX_SHIFT = 59 };

void __llstr_decimal_trim(struct decimal *number)
{
    while (number->count > 0 && number->digits[number->count - 1] == 0)
        number->count--;
    if (number->count == 0)
        number->point = 0;
}

void __llstr_decimal_append(struct decimal *number, unsigned digit)
{
    if (number->count < number->capacity - DECIMAL_SLACK)
        number->digits[number->count++] = (unsigned char)digit;
    else if (digit)
        number->truncated = true;
}

/* Puts the digits of `value` in front, as more significant ones. */
static void prepend(struct decimal *number, uint64_t value)
{
    int added = 0;
    for (uint64_t rest = value; rest; rest /= 10)
        added++;
    unsigned char *digits = number->digits;
    for (int i = number->count; added && i-- > 0;)
        digits[i + added] = digits[i];
    for (int i = added; i-- > 0; value /= 10)
        digits[i] = (unsigned char)(value % 10);
    number->count += added;
    number->point += added;
    for (; number->count > number->capacity - DECIMAL_SLACK; number->count--)
        if (digits[number->count - 1])
            number->truncated = true;
}

void __llstr_decimal_set(struct decimal *number, uint64_t value)
{
    number->count = number->point = 0;
    number->truncated = false;
    prepend(number, value);
    __llstr_decimal_trim(number);
}

static void multiply(struct decimal *number, int bits)
{
    unsigned char *digits = number->digits;
    uint64_t carry = 0;
    for (int i = number->count; i-- > 0;) {
        carry += (uint64_t)digits[i] << bits;
        digits[i] = (unsigned char)(carry % 10);
        carry /= 10;
    }
    prepend(number, carry);
}

/* Long division in place: the quotient never overtakes the digits that are still to be read. */
static void divide(struct decimal *number, int bits)
{
    int count = number->count, next = 0;
    uint64_t rest = 0;
    for (; rest >> bits == 0; next++)
        rest = rest * 10 + (next < count ? number->digits[next] : 0);
    number->point -= next - 1;
    number->count = 0;
    for (; rest || next < count; next++) {
        unsigned following = next < count ? number->digits[next] : 0;
        __llstr_decimal_append(number, (unsigned)(rest >> bits));
        rest = (rest & ((UINT64_C(1) << bits) - 1)) * 10 + following;
    }
}

void __llstr_decimal_scale(struct decimal *number, int bits)
{
    while (bits && number->count) {
        int size = bits < 0 ? -bits : bits;
        int step = size < MAX_SHIFT ? size : MAX_SHIFT;
        if (bits > 0)
            multiply(number, step);
        else
            divide(number, step);
        bits += bits > 0 ? -step : step;
        __llstr_decimal_trim(number);
    }
}

bool __llstr_decimal_rounds_up(const struct decimal *number, long kept)
{
    unsigned first_dropped = decimal_digit(number, kept);
    if (first_dropped != 5 || kept + 1 < number->count || number->truncated)
        return first_dropped >= 5;
    return decimal_digit(number, kept - 1) % 2;
}

void __llstr_decimal_round(struct decimal *number, long kept)
{
    if (kept >= number->count)
        return;
    bool up = __llstr_decimal_rounds_up(number, kept);
    number->count = kept < 0 ? 0 : (int)kept;
    if (!up) {
        __llstr_decimal_trim(number);
        return;
    }
    while (number->count > 0 && number->digits[number->count - 1] == 9)
        number->count--;
    if (number->count > 0) {
        number->digits[number->count - 1]++;
        return;
    }
    number->digits[number->count++] = 1;
    number->point++;
}
