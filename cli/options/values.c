#include "options/values.h"

#include "options/suggest.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

struct unit {
    const char *suffix;
    double factor;
};

static const struct unit count_units[] = {{"", 1}, {"k", 1e3}, {"M", 1e6}, {"G", 1e9}, {NULL, 0}};
static const struct unit time_units[] = {{"", 1},     {"ms", 1e-3}, {"s", 1}, {"m", 60},
                                         {"min", 60}, {"h", 3600},  {NULL, 0}};
static const struct unit size_units[] = {
    {"", 1},         {"B", 1},       {"K", 0x1p10},   {"KB", 0x1p10},  {"KiB", 0x1p10},
    {"M", 0x1p20},   {"MB", 0x1p20}, {"MiB", 0x1p20}, {"G", 0x1p30},   {"GB", 0x1p30},
    {"GiB", 0x1p30}, {"T", 0x1p40},  {"TB", 0x1p40},  {"TiB", 0x1p40}, {NULL, 0}};
static const struct unit no_units[] = {{"", 1}, {NULL, 0}};

/* A decimal number times its unit, below 2^63; otherwise 0, which no option takes. */
static double read_quantity(const char *text, const struct unit *units)
{
    char *suffix = NULL;
    double number = strtod(text, &suffix);
    /* strtod also takes signs, spaces, hexadecimal, "inf" and "nan". */
    if (!(isdigit((unsigned char)*text) || *text == '.') || strpbrk(text, "xX"))
        return 0;
    for (; units->suffix; units++)
        if (strcasecmp(suffix, units->suffix) == 0 && number * units->factor < 0x1p63)
            return number * units->factor;
    return 0;
}

static uint64_t read_count(const char *text, const struct unit *units)
{
    double quantity = read_quantity(text, units);
    uint64_t nearest = (uint64_t)(quantity + 0.5);
    double excess = quantity - (double)nearest;
    return excess > -1e-6 && excess < 1e-6 ? nearest : 0;
}

/* Returns what follows the number, or NULL. */
static const char *read_integer(const char *text, int64_t *value)
{
    if (!isdigit((unsigned char)text[*text == '-' || *text == '+']))
        return NULL;
    char *end = NULL;
    errno = 0;
    *value = strtoll(text, &end, 10);
    return errno ? NULL : end;
}

static char *store_range(struct run_settings *settings, const char *text)
{
    int64_t low = 0, high = 0;
    const char *rest = read_integer(text, &low);
    rest = rest && *rest == ':' ? read_integer(rest + 1, &high) : NULL;
    if (!rest || *rest || low > high)
        return format_text("two 64-bit integers in rising order, such as -1:10");
    settings->has_range = true;
    settings->range_low = low;
    settings->range_high = high;
    return NULL;
}

static char *store_choice(void *field, const struct option *option, const char *text)
{
    struct suggestion suggestion = {.typed = text};
    char *choice = NULL;
    for (unsigned index = 0; (choice = option_choice(option, index)); index++) {
        bool matches = strcmp(choice, text) == 0;
        suggestion_offer(&suggestion, choice);
        free(choice);
        if (matches) {
            memcpy(field, &index, sizeof index);
            free(suggestion.best);
            return NULL;
        }
    }
    return suggestion_append(&suggestion, format_text("one of %s", option->value));
}

static char *store_positive(uint64_t *field, uint64_t value, const char *wanted)
{
    if (value == 0)
        return format_text("%s", wanted);
    *field = value;
    return NULL;
}

static char *store_jobs(unsigned *field, const char *text)
{
    uint64_t jobs = read_count(text, no_units);
    if (jobs == 0 || jobs > MAX_JOBS)
        return format_text("a number from 1 to %d", MAX_JOBS);
    *field = (unsigned)jobs;
    return NULL;
}

static char *store_seconds(double *field, const char *text)
{
    double seconds = read_quantity(text, time_units);
    if (seconds <= 0)
        return format_text("a positive time, such as 90, 0.5, 10m or 2h");
    *field = seconds;
    return NULL;
}

char *option_store(struct options *options, const struct option *option, const char *text)
{
    void *field = (char *)options + option->field;
    switch (option->kind) {
    case OPTION_FLAG:
        *(bool *)field = true;
        break;
    case OPTION_NAME:
    case OPTION_FILE:
    case OPTION_DIRECTORY:
        *(const char **)field = text;
        break;
    case OPTION_CHOICE:
        return store_choice(field, option, text);
    case OPTION_COUNT:
        return store_positive(field, read_count(text, count_units),
                              "a positive whole number, such as 5000 or 10M");
    case OPTION_SIZE:
        return store_positive(field, (uint64_t)read_quantity(text, size_units),
                              "a positive size, such as 512M or 1.5G");
    case OPTION_JOBS:
        return store_jobs(field, text);
    case OPTION_SECONDS:
        return store_seconds(field, text);
    case OPTION_RANGE:
        return store_range(field, text);
    }
    return NULL;
}
