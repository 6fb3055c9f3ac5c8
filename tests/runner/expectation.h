/* What a test program says about itself, in comments that start a line:
 *
 *     // expect: verified          a verdict, or the kind of the first violation; required
 *     // flags: --leaks other.c    more of the command line; paths start at the program's folder
 *     // modes: str str+por        only these reductions; all by default
 *     // states: none=12 str=4     the exact counts, with one job and no warm-up
 *     // message: counter == 2     a part of the first violation's message, or of the reason
 *     // report: counter is 1      a part of the text report
 *     // violations: 2             how many, for --keep-going
 *     // warnings: 0               how many
 *
 * `message` and `report` may be repeated. `// HERE`, anywhere in a line, marks where the first
 * violation or the error may be. A file that only serves another says `// part of: other.c`. */
#ifndef LLSTR_EXPECTATION_H
#define LLSTR_EXPECTATION_H

#include "options/options.h"

enum { MODE_COUNT = REDUCTION_STR_POR + 1, ANY_COUNT = -1 };

struct expectation {
    char *text; /* of the file; the words below point into it */
    const char *outcome;
    bool is_part;
    word_list flags, messages, report_parts;
    ARRAY(long) marked_lines;
    unsigned modes; /* a bit for each enum reduction */
    long states[MODE_COUNT], violations, warnings;
};

/* Returns NULL or a fixed message. Either way the caller frees the expectation. */
const char *expectation_read(struct expectation *expectation, const char *path);
void expectation_free(struct expectation *expectation);

/* As --reduction spells it, for the caller to free. */
char *mode_name(enum reduction mode);

#endif
