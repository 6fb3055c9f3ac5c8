/* How the moments of a record relate to each other. Moments are indices; NO_MOMENT is none. */
#ifndef LLSTR_LINKS_H
#define LLSTR_LINKS_H

#include "trace/record.h"
#include "trace/timeline.h"

/* A search among neighbours gives up after this many. */
enum { MAX_SCAN = 64 };
/* Small enough that the other fields of a structure do not lengthen the search for a write. */
enum { GRANULE = 4 };

struct links {
    const struct moment *moments;
    timeline by_action; /* and thread */
    timeline writes;    /* by each granule that they touch */
    timeline by_object; /* what is done to a lock or an object as a whole */
    size_t *enclosing;  /* the last lock that the thread had taken and still held */
    size_t *partner;    /* the unlock of a lock, and the other way round */
    bool *is_scratch;   /* it concerns a local variable that no other thread ever touches */
};

void links_build(struct links *links, const struct record *record);
void links_free(struct links *links);

/* The last time before a moment that its thread took this action. */
size_t links_latest(const struct links *links, size_t moment, uint32_t action);
/* The nearest write to what a moment accesses, `offset` bytes into that. */
size_t links_write(const struct links *links, size_t moment, uint64_t offset, bool later);

#endif
