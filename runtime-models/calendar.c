/* Dates, in UTC and the C locale, mostly for the time stamps of log messages. */
#include "model.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

enum { MINUTE = 60, HOUR = 60 * MINUTE, DAY = 24 * HOUR, DAYS_IN_400_YEARS = 146097 };
enum { FIRST_YEAR = 1900, EPOCH_YEAR = 1970, EPOCH_WEEKDAY = 4, ASCTIME_SIZE = 26 };

/* Plain data, since the calls that return them are not safe for threads. */
static struct tm shared_date;
static char shared_text[ASCTIME_SIZE];

static long floor_divide(long dividend, long divisor)
{
    return dividend / divisor - (dividend % divisor < 0);
}

static long floor_remainder(long dividend, long divisor)
{
    return (dividend % divisor + divisor) % divisor;
}

static long leap_days_before(long year)
{
    return floor_divide(year - 1, 4) - floor_divide(year - 1, 100) + floor_divide(year - 1, 400);
}

/* The days from the epoch to the start of a month. */
static long days_to(long year, long month)
{
    static const short before[] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334};
    return 365 * (year - EPOCH_YEAR) + leap_days_before(year + (month >= 2)) -
           leap_days_before(EPOCH_YEAR) + before[month];
}

struct tm *gmtime_r(const time_t *restrict time, struct tm *restrict date)
{
    long days = floor_divide(*time, DAY), seconds = floor_remainder(*time, DAY);
    long year = EPOCH_YEAR + floor_divide(days * 400, DAYS_IN_400_YEARS) + 1, month = 11;
    while (days_to(year, 0) > days)
        year--;
    while (days_to(year, month) > days)
        month--;
    if (year - FIRST_YEAR < INT_MIN || year - FIRST_YEAR > INT_MAX) {
        errno = EOVERFLOW;
        return NULL;
    }
    *date = (struct tm){.tm_sec = (int)(seconds % MINUTE),
                        .tm_min = (int)(seconds % HOUR / MINUTE),
                        .tm_hour = (int)(seconds / HOUR),
                        .tm_mday = (int)(days - days_to(year, month)) + 1,
                        .tm_mon = (int)month,
                        .tm_year = (int)(year - FIRST_YEAR),
                        .tm_wday = (int)floor_remainder(days + EPOCH_WEEKDAY, 7),
                        .tm_yday = (int)(days - days_to(year, 0)),
                        .tm_zone = "GMT"};
    return date;
}

struct tm *gmtime(const time_t *time)
{
    return gmtime_r(time, &shared_date);
}

struct tm *localtime_r(const time_t *restrict time, struct tm *restrict date)
{
    ASSUME("the time zone is UTC");
    return gmtime_r(time, date);
}

struct tm *localtime(const time_t *time)
{
    return localtime_r(time, &shared_date);
}

static time_t seconds_of(const struct tm *date)
{
    long year = FIRST_YEAR + (long)date->tm_year + floor_divide(date->tm_mon, 12);
    long days = days_to(year, floor_remainder(date->tm_mon, 12)) + date->tm_mday - 1;
    return days * DAY + (long)date->tm_hour * HOUR + (long)date->tm_min * MINUTE + date->tm_sec;
}

time_t timegm(struct tm *date)
{
    time_t time = seconds_of(date);
    return gmtime_r(&time, date) ? time : -1;
}

time_t mktime(struct tm *date)
{
    time_t time = seconds_of(date);
    return localtime_r(&time, date) ? time : -1;
}

/* Counts all of the text, and keeps what fits. */
struct output {
    char *bytes;
    size_t size, length;
};

__attribute__((format(printf, 2, 3))) static void print(struct output *output, const char *format,
                                                        ...)
{
    size_t used = smaller(output->length, output->size);
    va_list arguments;
    va_start(arguments, format);
    output->length +=
        (size_t)vsnprintf(output->bytes + used, output->size - used, format, arguments);
    va_end(arguments);
}

static const char *weekday_name(int day)
{
    static const char *const names[] = {"Sunday",   "Monday", "Tuesday", "Wednesday",
                                        "Thursday", "Friday", "Saturday"};
    return (size_t)day < COUNT(names) ? names[day] : "?";
}

static const char *month_name(int month)
{
    static const char *const names[] = {"January",   "February", "March",    "April",
                                        "May",       "June",     "July",     "August",
                                        "September", "October",  "November", "December"};
    return (size_t)month < COUNT(names) ? names[month] : "?";
}

static void print_date(struct output *output, const char *format, const struct tm *date);

static void print_field(struct output *output, char conversion, const struct tm *date)
{
    long year = FIRST_YEAR + (long)date->tm_year;
    const struct {
        char conversion;
        const char *format; /* for printf; if there is none, the text is one for strftime */
        long number;
        const char *text;
    } fields[] = {
        {'Y', "%ld", year, NULL},
        {'y', "%02ld", floor_remainder(year, 100), NULL},
        {'m', "%02ld", date->tm_mon + 1, NULL},
        {'d', "%02ld", date->tm_mday, NULL},
        {'e', "%2ld", date->tm_mday, NULL},
        {'j', "%03ld", date->tm_yday + 1, NULL},
        {'H', "%02ld", date->tm_hour, NULL},
        {'I', "%02ld", (date->tm_hour + 11) % 12 + 1, NULL},
        {'M', "%02ld", date->tm_min, NULL},
        {'S', "%02ld", date->tm_sec, NULL},
        {'a', "%.3s", 0, weekday_name(date->tm_wday)},
        {'A', "%s", 0, weekday_name(date->tm_wday)},
        {'b', "%.3s", 0, month_name(date->tm_mon)},
        {'B', "%s", 0, month_name(date->tm_mon)},
        {'p', "%s", 0, date->tm_hour < 12 ? "AM" : "PM"},
        {'z', "%s", 0, "+0000"},
        {'Z', "%s", 0, "GMT"},
        {'%', "%s", 0, "%"},
        {'c', NULL, 0, "%a %b %e %T %Y"},
        {'D', NULL, 0, "%m/%d/%y"},
        {'x', NULL, 0, "%D"},
        {'F', NULL, 0, "%Y-%m-%d"},
        {'R', NULL, 0, "%H:%M"},
        {'T', NULL, 0, "%H:%M:%S"},
        {'X', NULL, 0, "%T"},
    };
    size_t i = 0;
    while (fields[i].conversion != conversion)
        if (++i == COUNT(fields))
            UNSUPPORTED("a conversion of strftime that is not modelled");
    if (!fields[i].format)
        print_date(output, fields[i].text, date);
    else if (fields[i].text)
        print(output, fields[i].format, fields[i].text);
    else
        print(output, fields[i].format, fields[i].number);
}

static void print_date(struct output *output, const char *format, const struct tm *date)
{
    for (; *format; format++)
        if (*format == '%')
            print_field(output, *++format, date);
        else
            print(output, "%c", *format);
}

size_t strftime(char *restrict bytes, size_t size, const char *restrict format,
                const struct tm *restrict date)
{
    struct output output = {bytes, size, 0};
    print(&output, "%s", "");
    print_date(&output, format, date);
    return output.length < size ? output.length : 0;
}

char *asctime_r(const struct tm *restrict date, char *restrict text)
{
    if (date && strftime(text, ASCTIME_SIZE, "%c\n", date))
        return text;
    errno = date ? EOVERFLOW : EINVAL;
    return NULL;
}

char *asctime(const struct tm *date)
{
    return asctime_r(date, shared_text);
}

char *ctime_r(const time_t *restrict time, char *restrict text)
{
    struct tm date;
    return asctime_r(localtime_r(time, &date), text);
}

char *ctime(const time_t *time)
{
    return ctime_r(time, shared_text);
}
