/* Finds the word that somebody most likely meant. */
#ifndef LLSTR_SUGGEST_H
#define LLSTR_SUGGEST_H

#include <stddef.h>

/* Zero all but `typed`, then offer each candidate. */
struct suggestion {
    const char *typed;
    char *best; /* owned; NULL while nothing is close */
    size_t distance;
};

void suggestion_offer(struct suggestion *suggestion, const char *candidate);
/* Returns `message`, with a "did you mean" if there is one. Takes over both. */
char *suggestion_append(struct suggestion *suggestion, char *message);

#endif
