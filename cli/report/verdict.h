/* The last steps in building a report, be it from a search or from a replay. */
#ifndef LLSTR_VERDICT_H
#define LLSTR_VERDICT_H

#include "report.h"

/* Takes over the explanation. */
void report_add_explanation(struct report *report, struct explanation *explanation,
                            bool is_warning);
/* Once the verdict stands: lists the entry, which is NULL for main, and what it does not cover. */
void report_conclude(struct report *report, const struct program *program, const char *entry);

#endif
