/* The functions of <math.h>, which are computations rather than models. */
#include "lower/lower.h"

/* Functions that store a second result through their last parameter. */
static const struct pair {
    const char *name, *first, *second;
    bool stores_both;
} pairs[] = {
    {"frexp", ".frexp", ".frexp.exponent", false},
    {"modf", ".modf", "trunc", false},
    {"remquo", "remainder", ".remquo.quotient", false},
    {"sincos", "sin", "cos", true},
};

uint32_t find_maths(const char *name, size_t length)
{
    for (uint32_t i = 0; maths_function(i); i++)
        if (!strncmp(maths_function(i)->name, name, length) && !maths_function(i)->name[length])
            return i;
    return NOT_MAPPED;
}

static const char *signature_of(const char *name)
{
    return maths_function(find_maths(name, strlen(name)))->signature;
}

static unsigned letter_bits(char letter, unsigned format)
{
    return letter == 'f' ? format : letter == 'i' ? 32 : letter == 'l' ? 64 : 80;
}

struct value emit_maths(struct code *code, const char *name, unsigned bits,
                        const struct value *arguments)
{
    const char *signature = signature_of(name);
    size_t count = strlen(signature) - 1;
    return emit_compute(code, computation_make(COMPUTE_MATHS, bits, find_maths(name, strlen(name))),
                        letter_bits(*signature, bits), &arguments[0],
                        count > 1 ? &arguments[1] : NULL, count > 2 ? &arguments[2] : NULL);
}

/* Fills in `found`, whose `second` is NULL for a plain function, and returns the format or 0. */
static unsigned identify(const char *name, struct pair *found)
{
    size_t length = strlen(name);
    for (size_t cut = 0; cut < 2 && cut < length && *name != '.'; cut++) {
        char suffix = name[length - cut];
        unsigned bits = !suffix ? 64 : suffix == 'f' ? 32 : suffix == 'l' ? 80 : 0;
        uint32_t number = find_maths(name, length - cut);
        *found = (struct pair){.first = number == NOT_MAPPED ? NULL : maths_function(number)->name};
        for (size_t i = 0; i < COUNT_OF(pairs); i++)
            if (strlen(pairs[i].name) == length - cut && starts_with(name, pairs[i].name))
                *found = pairs[i];
        if (found->first)
            return bits;
    }
    return 0;
}

bool is_maths_function(const char *name)
{
    return identify(name, &(struct pair){0});
}

static struct value add_parameter(struct code *code, unsigned bits)
{
    struct value value = fresh_value(code, slots_for_bits(bits));
    for (uint32_t i = 0; i < value.count; i++)
        ARRAY_PUSH(code->parameters, value.slots[i]);
    return value;
}

static void store_result(struct code *code, const char *name, unsigned bits,
                         const struct value *arguments)
{
    struct value result = emit_maths(code, name, bits, arguments);
    emit_store(code, (struct instruction){0}, add_parameter(code, 64).slots[0],
               letter_bits(*signature_of(name), bits), &result);
}

bool define_maths_function(struct builder *builder, const char *name)
{
    struct code *code = builder->code;
    struct pair function;
    unsigned bits = identify(name, &function);
    if (!bits)
        return false;
    struct value arguments[3];
    const char *letters = signature_of(function.first) + 1;
    for (size_t i = 0; letters[i]; i++)
        arguments[i] = add_parameter(code, letter_bits(letters[i], bits));
    if (function.stores_both)
        store_result(code, function.first, bits, arguments);
    if (function.second)
        store_result(code, function.second, bits, arguments);
    struct value result =
        function.stores_both ? NO_VALUE : emit_maths(code, function.first, bits, arguments);
    code_return(code, result.slots, result.count);
    return true;
}
