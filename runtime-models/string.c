/* Strings, a byte at a time, in the C locale. Lengths are counted, since subtracting two pointers
 * would publish their object. */
#include "model.h"
#include "text/directive.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

size_t strlen(const char *text)
{
    size_t length = 0;
    while (text[length])
        length++;
    return length;
}

size_t strnlen(const char *text, size_t limit)
{
    size_t length = 0;
    while (length < limit && text[length])
        length++;
    return length;
}

char *stpcpy(char *restrict to, const char *restrict from)
{
    while ((*to = *from++))
        to++;
    return to;
}

char *strcpy(char *restrict to, const char *restrict from)
{
    stpcpy(to, from);
    return to;
}

char *stpncpy(char *restrict to, const char *restrict from, size_t size)
{
    size_t length = 0;
    for (char c; length < size && (c = from[length]); length++)
        to[length] = c;
    memset(to + length, 0, size - length);
    return to + length;
}

char *strncpy(char *restrict to, const char *restrict from, size_t size)
{
    stpncpy(to, from, size);
    return to;
}

char *strcat(char *restrict to, const char *restrict from)
{
    stpcpy(to + strlen(to), from);
    return to;
}

char *strncat(char *restrict to, const char *restrict from, size_t limit)
{
    *(char *)mempcpy(to + strlen(to), from, strnlen(from, limit)) = '\0';
    return to;
}

/* glibc has these two from 2.38 on. */
size_t strlcpy(char *restrict to, const char *restrict from, size_t size)
{
    size_t length = strlen(from);
    if (size)
        *(char *)mempcpy(to, from, smaller(length, size - 1)) = '\0';
    return length;
}

size_t strlcat(char *restrict to, const char *restrict from, size_t size)
{
    size_t length = strnlen(to, size);
    return length + strlcpy(to + length, from, size - length);
}

char *strndup(const char *text, size_t limit)
{
    size_t length = strnlen(text, limit);
    char *copy = malloc(length + 1);
    if (copy)
        *(char *)mempcpy(copy, text, length) = '\0';
    return copy;
}

char *strdup(const char *text)
{
    return strndup(text, SIZE_MAX);
}

INLINE int compare(const char *a, const char *b, size_t limit, bool ignore_case)
{
    for (size_t i = 0; i < limit; i++) {
        int left = (unsigned char)a[i], right = (unsigned char)b[i];
        int difference = ignore_case ? lower_case(left) - lower_case(right) : left - right;
        if (difference || !left)
            return difference;
    }
    return 0;
}

int strcmp(const char *a, const char *b)
{
    return strncmp(a, b, SIZE_MAX);
}

int strcoll(const char *a, const char *b)
{
    return strcmp(a, b);
}

int strncmp(const char *a, const char *b, size_t limit)
{
    return compare(a, b, limit, false);
}

int strcasecmp(const char *a, const char *b)
{
    return strncasecmp(a, b, SIZE_MAX);
}

int strncasecmp(const char *a, const char *b, size_t limit)
{
    return compare(a, b, limit, true);
}

size_t strxfrm(char *restrict to, const char *restrict from, size_t size)
{
    return strlcpy(to, from, size);
}

char *strchr(const char *text, int wanted)
{
    for (char c; (c = *text) != (char)wanted; text++)
        if (!c)
            return NULL;
    return (char *)text;
}

char *strchrnul(const char *text, int wanted)
{
    for (char c; (c = *text) && c != (char)wanted;)
        text++;
    return (char *)text;
}

char *strrchr(const char *text, int wanted)
{
    return memrchr(text, wanted, strlen(text) + 1);
}

char *index(const char *text, int wanted)
{
    return strchr(text, wanted);
}

char *rindex(const char *text, int wanted)
{
    return strrchr(text, wanted);
}

static char *search(const char *text, const char *part, bool ignore_case)
{
    size_t length = strlen(part);
    for (; compare(text, part, length, ignore_case); text++)
        if (!*text)
            return NULL;
    return (char *)text;
}

char *strstr(const char *text, const char *part)
{
    return search(text, part, false);
}

char *strcasestr(const char *text, const char *part)
{
    return search(text, part, true);
}

static size_t span(const char *text, const char *set, bool inside)
{
    size_t length = 0;
    for (char c; (c = text[length]) && (strchr(set, c) != NULL) == inside;)
        length++;
    return length;
}

size_t strspn(const char *text, const char *accepted)
{
    return span(text, accepted, true);
}

size_t strcspn(const char *text, const char *rejected)
{
    return span(text, rejected, false);
}

char *strpbrk(const char *text, const char *wanted)
{
    text += strcspn(text, wanted);
    return *text ? (char *)text : NULL;
}

char *strsep(char **restrict rest, const char *restrict separators)
{
    char *token = *rest;
    if (!token)
        return NULL;
    char *end = strpbrk(token, separators);
    if (end)
        *end++ = '\0';
    *rest = end;
    return token;
}

char *strtok_r(char *restrict text, const char *restrict separators, char **restrict rest)
{
    char *token = text ? text : *rest;
    if (!token)
        __llstr_fail(LLSTR_FAIL_MEMORY, "strtok goes on with a string that it was never given",
                     NULL);
    token += strspn(token, separators);
    char *end = token + strcspn(token, separators);
    if (end == token)
        token = NULL;
    else if (*end)
        *end++ = '\0';
    *rest = end;
    return token;
}

/* Its position is plain data, so that use by two threads shows as the race that it is. */
char *strtok(char *restrict text, const char *restrict separators)
{
    static char *position;
    return strtok_r(text, separators, &position);
}

int ffsll(long long bits)
{
    return __builtin_ffsll(bits);
}

int ffsl(long bits)
{
    return ffsll(bits);
}

int ffs(int bits)
{
    return ffsll(bits);
}
