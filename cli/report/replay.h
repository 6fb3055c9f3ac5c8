/* Saves a counterexample so that it can be run again, by this release or a later one. */
#ifndef LLSTR_REPLAY_H
#define LLSTR_REPLAY_H

#include "report.h"
#include "trace/runner.h"

#include <jansson.h>

/* The runner has reached its fault. The report keeps the sources that this reads. */
json_t *replay_section(struct report *report, const struct stage *stage,
                       const struct runner *runner, const struct run_settings *settings);

/* These are the caller's. A fingerprint ignores the names of files, and lines. A line's text has
 * no white space, and is NULL if the source is not to be had. */
char *program_fingerprint(const struct program *program);
char *text_of_line(struct report *report, const struct program *program, uint32_t action);

#endif
