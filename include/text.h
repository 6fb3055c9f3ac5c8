/* Strings that are built piece by piece. */
#ifndef LLSTR_TEXT_H
#define LLSTR_TEXT_H

#include <stdint.h>

/* Appends to `*text`, which may be NULL at first. */
__attribute__((format(printf, 2, 3))) void text_append(char **text, const char *format, ...);
/* NULL for NULL. */
char *text_copy(const char *text);

static inline const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

#endif
