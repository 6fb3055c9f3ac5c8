/* What a moment is about, and what a thread waits for. */
#ifndef LLSTR_SUBJECT_H
#define LLSTR_SUBJECT_H

#include "report/naming.h"

#define UNKNOWN_MEMORY "unknown memory"

/* The strings are owned; `expression` is never NULL. */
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

#endif
