/* What the state of the fault has to say: values, threads and objects. */
#ifndef LLSTR_WITNESS_H
#define LLSTR_WITNESS_H

#include "report/explanation.h"
#include "report/naming.h"

void add_values(struct explanation *explanation, const struct namer *namer);
void add_parties(struct explanation *explanation, const struct namer *namer);
void add_side_notes(struct explanation *explanation, const struct namer *namer);

/* What both accesses of a race touch, for the caller to free. */
char *name_contested(const struct namer *namer);

#endif
