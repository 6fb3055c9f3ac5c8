/* Decides what goes to the report's place, and what to standard error. Both return the exit code.
 */
#ifndef LLSTR_DELIVER_H
#define LLSTR_DELIVER_H

#include "options/options.h"

int deliver_report(const struct options *options, const struct report *report);
/* For what is no report, such as the help. */
int deliver_text(const struct options *options, const char *text, size_t size);

#endif
