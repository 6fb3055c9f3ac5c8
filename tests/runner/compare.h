/* Holds a report, as its readers get it, against what a test program expects. */
#ifndef LLSTR_COMPARE_H
#define LLSTR_COMPARE_H

#include "expectation.h"

/* NULL, or what is wrong and the text report, for the caller to free. */
char *compare_report(const struct expectation *expectation, const struct engine_options *engine,
                     const struct report *report);

#endif
