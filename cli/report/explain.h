/* From a run that has reached a fault to its explanation. */
#ifndef LLSTR_EXPLAIN_H
#define LLSTR_EXPLAIN_H

#include "report/explanation.h"
#include "trace/runner.h"

/* Replays the route once more, and loads the sources that the explanation names into the report.
 * Returns NULL if the route does not end in the fault. */
struct explanation *explain(struct report *report, const struct stage *stage,
                            const struct fault *fault, const route *legs,
                            const struct report_options *options);

#endif
