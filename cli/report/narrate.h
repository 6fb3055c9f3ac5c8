/* Tells a record's moments as the steps of a trace. */
#ifndef LLSTR_NARRATE_H
#define LLSTR_NARRATE_H

#include "report/explanation.h"
#include "report/naming.h"

/* Adds the moments that have a distance (see slice.h), or all if `distances` is NULL. The
 * explanation must have its message and headline. */
void narrate(struct explanation *explanation, const struct namer *namer, const uint32_t *distances);

#endif
