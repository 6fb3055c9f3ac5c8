/* The table of steps in the text report. */
#ifndef LLSTR_TEXT_TRACE_H
#define LLSTR_TEXT_TRACE_H

#include "report/explanation.h"
#include "report/pen.h"

void write_trace(const struct pen *pen, const struct explanation *explanation);

/* "file:line", without the folders unless another of the report's files has the same name. The
 * caller frees it. */
char *short_place(const struct report *report, const struct place *place);

#endif
