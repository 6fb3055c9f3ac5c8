/* Tells a record's moments as the steps of a trace. */
#ifndef LLSTR_NARRATE_H
#define LLSTR_NARRATE_H

#include "report/explanation.h"
#include "report/naming.h"

#define UNKNOWN_MEMORY "unknown memory"

/* What a moment is about. The strings are owned; `expression` is never NULL. */
struct subject {
    char *expression; /* as the source has it, or else the same as the variable */
    char *variable;   /* which one that is here; NULL if there is none */
    const struct type *type;
    uint32_t action; /* the call, if the access is all that a function does */
};

struct subject subject_of(const struct namer *namer, const struct moment *moment);
void subject_free(struct subject *subject);

/* "for m, held by work#1", for the caller to free. */
char *describe_wait(const struct namer *namer, const struct moment *moment);

/* Adds the moments that have a distance (see slice.h), or all if `distances` is NULL. The
 * explanation must have its message and headline. */
void narrate(struct explanation *explanation, const struct namer *namer, const uint32_t *distances);

#endif
