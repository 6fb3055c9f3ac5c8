// expect: verified
// report: the time zone is UTC
// Dates, to and from seconds and as text.
#include <assert.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

int main(void) {
    setenv("TZ", "UTC", 1);
    struct tm date;
    char text[100];
    time_t leap_day = 951829507, before = -1, far = LONG_MAX;
    assert(gmtime_r(&leap_day, &date) == &date && timegm(&date) == leap_day);
    assert(strftime(text, sizeof text, "%c|%F %R|%x %X|%A %B|%j %I%p %z %Z%%", &date) == 96);
    assert(!strcmp(text, "Tue Feb 29 13:05:07 2000|2000-02-29 13:05|02/29/00 13:05:07|"
                         "Tuesday February|060 01PM +0000 GMT%"));
    assert(strftime(text, 4, "%Y", &date) == 0 && strftime(text, 5, "%Y", &date) == 4);
    assert(!strcmp(ctime(&before), "Wed Dec 31 23:59:59 1969\n"));
    assert(!strcmp(ctime_r(&leap_day, text), asctime(localtime(&leap_day))));
    assert(gmtime(&before)->tm_yday == 364 && localtime_r(&before, &date)->tm_year == 69);
    assert(!gmtime(&far) && errno == EOVERFLOW && !localtime(&far) && !ctime(&far));

    date = (struct tm){.tm_year = 199, .tm_mon = 13, .tm_mday = 29};
    assert(mktime(&date) == 4107542400 && date.tm_mon == 2 && date.tm_mday == 1);
    date.tm_year = 9000;
    assert(!asctime_r(&date, text) && errno == EOVERFLOW);
}
