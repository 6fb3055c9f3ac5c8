/* What to tell somebody whose search did not end. */
#ifndef LLSTR_ADVICE_H
#define LLSTR_ADVICE_H

#include "report.h"

/* Says what grew, and what to try. */
void advise(struct report *report, const struct program *program,
            const struct engine_options *engine, const struct search_result *result);

#endif
