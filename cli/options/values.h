/* Reads the value of an option into its field. */
#ifndef LLSTR_OPTION_VALUES_H
#define LLSTR_OPTION_VALUES_H

#include "options/table.h"

enum { MAX_JOBS = 1024 };

/* Returns NULL, or what the option takes instead, for the caller to free. The field changes only
 * on success. `text` is not empty, and is NULL for a flag. */
char *option_store(struct options *options, const struct option *option, const char *text);

#endif
