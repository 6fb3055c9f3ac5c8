#include "number.h"

static bool read_prefix(struct reader *reader, char letter, unsigned base)
{
    bool found = at_prefix(reader, letter) && digit_value(peek(reader, 2)) < base;
    reader->at += found ? 2 : 0;
    return found;
}

static unsigned read_base(struct reader *reader, unsigned base)
{
    if ((base == 0 || base == 16) && read_prefix(reader, 'x', 16))
        return 16;
    if (reader->is_c23 && (base == 0 || base == 2) && read_prefix(reader, 'b', 2))
        return 2;
    if (base)
        return base;
    return peek(reader, 0) == '0' ? 8 : 10;
}

uint64_t __llstr_read_integer(struct reader *reader, unsigned base, bool is_signed)
{
    size_t start = reader->at;
    bool negative = read_sign(reader);
    base = read_base(reader, base);
    uint64_t largest = is_signed ? (uint64_t)INT64_MAX + negative : UINT64_MAX, value = 0;
    size_t first_digit = reader->at;
    bool too_large = false;
    for (unsigned digit; (digit = digit_value(peek(reader, 0))) < base; reader->at++) {
        too_large |= value > (largest - digit) / base;
        value = value * base + digit;
    }
    if (reader->at == first_digit)
        reader->at = start;
    reader->out_of_range = too_large;
    if (too_large)
        return largest;
    return negative ? -value : value;
}
