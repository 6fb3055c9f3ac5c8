/* %a, %e, %f and %g, exactly rounded. Every value is taken apart as an x87 long double. */
#include "decimal.h"
#include "format.h"

#include <float.h>

enum { EXPONENT_BIAS = 16383, EXPONENT_MASK = 0x7fff, DEFAULT_PRECISION = 6, WORD_BITS = 64 };
enum { WORD_DIGITS = 20, NIBBLE = 4, SMALLEST_FIXED_EXPONENT = -4 };

/* A finite value: mantissa * 2^exponent. */
struct binary {
    uint64_t mantissa;
    int exponent;
};

struct field {
    struct sink *sink;
    const struct directive *directive;
    char sign;
    bool upper, alternate;
};

static long exponent_digits(long exponent, long at_least)
{
    long count = 1;
    for (; exponent / 10; exponent /= 10)
        count++;
    return count > at_least ? count : at_least;
}

static void put_exponent(const struct field *field, char letter, long exponent, long digits)
{
    __llstr_repeat(field->sink, (char)(field->upper ? letter - 'a' + 'A' : letter), 1);
    __llstr_repeat(field->sink, exponent < 0 ? '-' : '+', 1);
    long power = 1, size = exponent < 0 ? -exponent : exponent;
    while (--digits > 0)
        power *= 10;
    for (; power; power /= 10)
        __llstr_repeat(field->sink, digit_text((unsigned)(size / power % 10), false), 1);
}

static void put_digits(struct sink *sink, const struct decimal *number, long first, long count)
{
    long end = first + count;
    for (; first < end && first < number->count && sink->length < sink->capacity; first++)
        __llstr_repeat(sink, digit_text(decimal_digit(number, first), false), 1);
    __llstr_repeat(sink, '0', end - first);
}

/* The point comes before the digit at index `point`. */
static void put_decimal(const struct field *field, const struct decimal *number, long precision,
                        bool scientific)
{
    long point = scientific ? 1 : number->point, whole = point > 0 ? point : 1;
    long exponent = number->count ? number->point - 1 : 0, digits = exponent_digits(exponent, 2);
    bool has_point = precision || field->alternate;
    long length = whole + has_point + precision + (scientific ? 2 + digits : 0);
    long padding = __llstr_begin_field(field->sink, field->directive, field->sign, NULL, length);
    put_digits(field->sink, number, point - whole, whole);
    __llstr_repeat(field->sink, '.', has_point);
    put_digits(field->sink, number, point, precision);
    if (scientific)
        put_exponent(field, 'e', exponent, digits);
    __llstr_repeat(field->sink, ' ', padding);
}

static void put_general(const struct field *field, struct decimal *number, long significant)
{
    __llstr_decimal_round(number, significant);
    long exponent = number->count ? number->point - 1 : 0;
    bool scientific = exponent < SMALLEST_FIXED_EXPONENT || exponent >= significant;
    long precision = (field->alternate ? significant : number->count) - 1;
    if (!scientific)
        precision -= exponent;
    put_decimal(field, number, precision > 0 ? precision : 0, scientific);
}

static void put_in_decimal(const struct field *field, struct binary value)
{
    if (!value.mantissa)
        value.exponent = 0;
    /* No doubling or halving adds more than one digit. */
    int capacity =
        WORD_DIGITS + DECIMAL_SLACK + (value.exponent < 0 ? -value.exponent : value.exponent);
    unsigned char digits[capacity];
    struct decimal number = {.digits = digits, .capacity = capacity};
    __llstr_decimal_set(&number, value.mantissa);
    __llstr_decimal_scale(&number, value.exponent);

    int style = lower_case(field->directive->conversion);
    long precision = field->directive->precision;
    if (precision < 0)
        precision = DEFAULT_PRECISION;
    if (style == 'g') {
        put_general(field, &number, precision ? precision : 1);
        return;
    }
    __llstr_decimal_round(&number, precision + (style == 'e' ? 1 : number.point));
    put_decimal(field, &number, precision, style == 'e');
}

static uint64_t without_nibbles(uint64_t bits, long nibbles)
{
    uint64_t half = UINT64_C(1) << (nibbles * NIBBLE - 1), dropped = bits & (2 * half - 1);
    bits >>= nibbles * NIBBLE;
    return bits + (dropped > half || (dropped == half && bits % 2));
}

/* glibc puts one bit of a double before the point, and four of a long double. */
static void put_in_hexadecimal(const struct field *field, struct binary value, bool is_long)
{
    long nibbles = (is_long ? LDBL_MANT_DIG - NIBBLE : DBL_MANT_DIG - 1) / NIBBLE;
    if (!is_long && value.mantissa) {
        int lowest = DBL_MIN_EXP - DBL_MANT_DIG, unused = WORD_BITS - DBL_MANT_DIG;
        int shift = value.exponent + unused < lowest ? lowest - value.exponent : unused;
        value.mantissa >>= shift;
        value.exponent += shift;
    }
    uint64_t bits = value.mantissa;
    long exponent = bits ? value.exponent + nibbles * NIBBLE : 0;
    long precision = field->directive->precision;
    if (precision < 0) {
        for (; nibbles && bits % 16 == 0; nibbles--)
            bits /= 16;
        precision = nibbles;
    } else if (precision < nibbles) {
        bits = without_nibbles(bits, nibbles - precision);
        nibbles = precision;
        if (bits >> (nibbles * NIBBLE) == 16) {
            bits /= 16;
            exponent += NIBBLE;
        }
    }
    bool has_point = precision || field->alternate;
    long digits = exponent_digits(exponent, 1);
    long padding =
        __llstr_begin_field(field->sink, field->directive, field->sign, field->upper ? "0X" : "0x",
                            1 + has_point + precision + 2 + digits);
    for (long i = nibbles; i >= 0; i--) {
        __llstr_repeat(field->sink, digit_text((bits >> (i * NIBBLE)) % 16, field->upper), 1);
        __llstr_repeat(field->sink, '.', i == nibbles && has_point);
    }
    __llstr_repeat(field->sink, '0', precision - nibbles);
    put_exponent(field, 'p', exponent, digits);
    __llstr_repeat(field->sink, ' ', padding);
}

static void put_special(const struct field *field, bool is_nan)
{
    static const char names[][2][4] = {{"inf", "INF"}, {"nan", "NAN"}};
    struct directive spaced = *field->directive;
    spaced.flags &= ~(unsigned)FLAG_ZEROS;
    long padding = __llstr_begin_field(field->sink, &spaced, field->sign, NULL, 3);
    __llstr_put(field->sink, names[is_nan][field->upper], 3);
    __llstr_repeat(field->sink, ' ', padding);
}

void __llstr_format_float(struct sink *sink, const struct directive *directive, long double value,
                          bool is_long)
{
    union {
        long double value;
        struct {
            uint64_t mantissa;
            uint16_t sign_and_exponent;
        };
    } parts;
    parts.value = value;
    int biased = parts.sign_and_exponent & EXPONENT_MASK;
    struct binary binary = {parts.mantissa,
                            (biased ? biased : 1) - EXPONENT_BIAS - (WORD_BITS - 1)};
    struct field field = {sink, directive,
                          sign_of(directive, parts.sign_and_exponent > EXPONENT_MASK),
                          lower_case(directive->conversion) != directive->conversion,
                          directive->flags & FLAG_ALTERNATE};
    if (biased == EXPONENT_MASK)
        put_special(&field, parts.mantissa << 1);
    else if (lower_case(directive->conversion) == 'a')
        put_in_hexadecimal(&field, binary, is_long);
    else
        put_in_decimal(&field, binary);
}
