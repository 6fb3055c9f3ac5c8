/* What --help prints, and the parts of it that the man page shares. */
#ifndef LLSTR_HELP_H
#define LLSTR_HELP_H

#include <stdio.h>

struct exit_code {
    const char *verdict, *meaning;
};

/* Indexed by enum verdict. */
extern const struct exit_code exit_codes[4];

void help_write(FILE *out);

#endif
