/* Turns what the machine is about to do, and has done, into moments. Private to the record. */
#ifndef LLSTR_MOMENTS_H
#define LLSTR_MOMENTS_H

#include "trace/record.h"

/* Who and where, for the machine's thread as it stands. */
struct moment moment_here(struct record *record, uint32_t thread);

/* Describes the thread's pending operation. Returns false if it is a model's own business. */
bool moment_begin(struct record *record, uint32_t thread, struct moment *moment);
/* Returns false if the operation found its primitive invalid, and so did nothing. */
bool moment_complete(struct record *record, const struct step *step, struct moment *moment);
/* The same for an access to private memory. */
bool moment_of_access(struct record *record, const struct event *event, struct moment *moment);

/* The flags of an access of this kind. */
uint16_t access_flags(unsigned kind);

void record_moment(struct record *record, struct moment moment);
/* Once the fault is reached. The thread that it names comes last. */
void record_ending(struct record *record);

#endif
