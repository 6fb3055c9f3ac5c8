/* From options to a report: compile, then search or replay each entry. It prints nothing. */
#ifndef LLSTR_CHECK_H
#define LLSTR_CHECK_H

#include "frontend.h"
#include "options/options.h"
#include "watch.h"

/* Every `report` here starts out empty. The watch need not have been started. */

/* False, with a report of why, if it failed. Either way the caller frees the compilation. */
bool check_compile(const struct options *options, const struct watch *watch,
                   struct compilation *compilation, struct report *report);
void check_entries(const struct options *options, struct watch *watch,
                   struct compilation *compilation, struct report *report);

/* Both of the above, or the replay that the options ask for. */
void check_program(const struct options *options, struct watch *watch, struct report *report);

/* Lists the actions of each entry. False, with a report of why, if it could not. */
bool check_dump(const struct options *options, const struct watch *watch, FILE *out,
                struct report *report);

#endif
