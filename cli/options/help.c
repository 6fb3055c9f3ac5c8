#include "options/help.h"

#include "options/table.h"

#include <stdlib.h>
#include <string.h>

enum { SYNOPSIS_WIDTH = 24 };

const struct exit_code exit_codes[] = {
    [VERDICT_VERIFIED] = {"verified", "the search was complete and found no violation"},
    [VERDICT_VIOLATION] = {"violation", "a replayed counterexample exists"},
    [VERDICT_ERROR] = {"error", "bad usage, a compile error, or something unsupported"},
    [VERDICT_INCONCLUSIVE] = {"inconclusive", "a limit or a signal stopped the search"},
};

static void write_option(const struct option *option, FILE *out)
{
    if (option->heading)
        fprintf(out, "\n%s:\n", option->heading);
    char *synopsis = option_synopsis(option);
    char *description = option_description(option);
    bool fits = strlen(synopsis) <= SYNOPSIS_WIDTH;
    if (!fits)
        fprintf(out, "  %s\n", synopsis);
    fprintf(out, "  %-*s  %s\n", SYNOPSIS_WIDTH, fits ? synopsis : "", description);
    free(synopsis);
    free(description);
}

void help_write(FILE *out)
{
    fputs("Usage: " USAGE "\n\n"
          "Explores the interleavings of a concurrent C program, and ends with a proof or\n"
          "a counterexample. A FILE is .c, .i, .ll or .bc. -I, -D, -U, -std=, -include and\n"
          "-pthread work as they do for a compiler.\n",
          out);
    for (size_t i = 0; i < option_count; i++)
        write_option(&option_table[i], out);
    fputs("\nExit codes:\n", out);
    for (size_t code = 0; code < COUNT_OF(exit_codes); code++)
        fprintf(out, "  %zu  %-12s  %s\n", code, exit_codes[code].verdict,
                exit_codes[code].meaning);
}
