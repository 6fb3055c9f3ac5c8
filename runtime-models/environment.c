/* The environment, which starts empty, and the options of an empty command line.
 *
 * The list is plain data: changing it while another thread reads it is a race in glibc too. */
#include "model.h"

#include <getopt.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MAX_VARIABLES = 63 };

static char *variables[MAX_VARIABLES + 1];
char **environ = variables;

/* Keeps what setenv made within reach: like glibc, it never frees a text that getenv gave out. */
static struct text {
    struct text *next;
    char bytes[];
} *texts;

/* The entry with this name, or else the null one that ends the list. */
static char **entry_of(const char *name, size_t length)
{
    ASSUME("the environment starts empty");
    if (environ != variables)
        UNSUPPORTED("an environment that the program assigned to environ");
    char **entry = variables;
    while (*entry && (strncmp(*entry, name, length) != 0 || (*entry)[length] != '='))
        entry++;
    return entry;
}

static bool is_name(const char *name)
{
    return name && *name && !strchr(name, '=');
}

char *getenv(const char *name)
{
    size_t length = strlen(name);
    char *entry = *entry_of(name, length);
    return entry ? entry + length + 1 : NULL;
}

char *secure_getenv(const char *name)
{
    return getenv(name);
}

int unsetenv(const char *name)
{
    if (!is_name(name))
        return through_errno(EINVAL);
    for (char **entry = entry_of(name, strlen(name)); *entry; entry++)
        entry[0] = entry[1];
    return 0;
}

int putenv(char *text)
{
    size_t length = strcspn(text, "=");
    if (!text[length])
        return unsetenv(text);
    char **entry = entry_of(text, length);
    if (entry == variables + MAX_VARIABLES)
        __llstr_fail(LLSTR_FAIL_LIMIT, "more than 63 environment variables", NULL);
    *entry = text;
    return 0;
}

int setenv(const char *name, const char *value, int replace)
{
    if (!is_name(name))
        return through_errno(EINVAL);
    if (!replace && getenv(name))
        return 0;
    size_t size = sizeof(struct text) + strlen(name) + strlen(value) + sizeof "=";
    struct text *text = __llstr_allocate(size, _Alignof(struct text), false);
    stpcpy(stpcpy(stpcpy(text->bytes, name), "="), value);
    text->next = EXCHANGE(&texts, text);
    return putenv(text->bytes);
}

char *optarg;
int optind = 1, opterr = 1, optopt = '?';

int getopt(int count, char *const *arguments, const char *options)
{
    (void)arguments, (void)options;
    if (count > 1)
        UNSUPPORTED("getopt with arguments that the program made up");
    return -1;
}

/* What getopt means under strict POSIX. */
int __posix_getopt(int count, char *const *arguments, const char *options)
{
    return getopt(count, arguments, options);
}

int getopt_long(int count, char *const *arguments, const char *options, const struct option *names,
                int *index)
{
    (void)names, (void)index;
    return getopt(count, arguments, options);
}
