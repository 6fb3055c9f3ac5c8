/* Names for the threads, objects and values of a record. Strings that are returned are the
 * caller's.
 *
 *     work#2      the second thread to be created, which started in work()
 *     node@12#3   the third struct node that line 12 allocated
 *     job@work#2  a local variable, where several threads have one */
#ifndef LLSTR_NAMING_H
#define LLSTR_NAMING_H

#include "debug_info.h"
#include "report.h"
#include "trace/record.h"

#define LIBRARY_DATA "library data"

struct namer {
    const struct record *record;
    const struct program *program;
    string_list threads;
    ARRAY(struct kin) kins;
    struct birth *births; /* one for each lifetime */
};

void namer_start(struct namer *namer, const struct record *record, const char *entry);
void namer_end(struct namer *namer);

/* The library function that a moment is in, or NULL. It is not the caller's. */
const char *name_callee(const struct namer *namer, const struct moment *moment);

const struct global *global_at(const struct program *program, uint64_t address);
/* The part of an object that holds these bytes. The text is NULL if no object is there. */
struct expression name_bytes(const struct namer *namer, uint64_t address, uint64_t size,
                             uint64_t time);
/* The outermost part that starts there and is no larger than `pointee`, which may be NULL. */
struct expression name_pointee(const struct namer *namer, uint64_t address,
                               const struct type *pointee, uint64_t time);

/* At most VALUE_SIZE bytes. The type may be NULL. */
char *name_value(const struct namer *namer, const uint8_t *bytes, uint64_t size,
                 const struct type *type, uint64_t time);

#endif
