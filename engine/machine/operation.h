/* The shared operation that a thread is about to do, and what it does to its location. */
#ifndef LLSTR_OPERATION_H
#define LLSTR_OPERATION_H

#include "opcodes.h"

#include <stdbool.h>
#include <stdint.h>

enum access_kind {
    ACCESS_NONE, /* no shared memory: a choice, a creation, a pause in a private loop */
    ACCESS_READ, /* plain */
    ACCESS_WRITE,
    ACCESS_LOAD, /* atomic */
    ACCESS_STORE,
    ACCESS_UPDATE, /* a read-modify-write, a compare-and-swap, a try-lock or a detach */
    ACCESS_ADD,    /* an atomic add whose result is unused */
    ACCESS_FREE,   /* covers the object's whole slot */
    ACCESS_LOCK,
    ACCESS_UNLOCK,
    ACCESS_READ_LOCK,
    ACCESS_READ_UNLOCK,
    ACCESS_WAIT,
    ACCESS_POST,
    ACCESS_JOIN,
    ACCESS_FINISH,
    /* In a future only: a load or an update that cannot get anywhere, but is pending. */
    ACCESS_IDLE_LOAD,
    ACCESS_IDLE_UPDATE,
    ACCESS_KINDS,
};

/* The high bits of a context hash only the call path and the locks held. */
#define CONTEXT_SITE_MASK (UINT64_MAX << 47)

/* A function of the thread's own state alone. */
struct operation {
    uint64_t address;  /* 0 with ACCESS_NONE */
    uint64_t wait_set; /* the address whose wait set it also uses, or 0 */
    uint64_t context;  /* a hash of the call path, the locks held and the objects in hand */
    uint32_t size;
    uint32_t action; /* may lie in a model */
    uint8_t kind;    /* enum access_kind */
    uint8_t opcode;  /* of the action */
};

static inline bool access_is_plain(unsigned kind)
{
    return kind == ACCESS_READ || kind == ACCESS_WRITE;
}

static inline bool access_only_reads(unsigned kind)
{
    return kind == ACCESS_READ || kind == ACCESS_LOAD || kind == ACCESS_IDLE_LOAD;
}

static inline bool access_may_block(unsigned kind)
{
    return kind == ACCESS_LOCK || kind == ACCESS_READ_LOCK || kind == ACCESS_WAIT ||
           kind == ACCESS_JOIN;
}

static inline bool opcode_is_locking(unsigned opcode)
{
    return opcode >= OP_LOCK && opcode <= OP_READ_UNLOCK;
}

/* Must an access of this kind wait while its word holds `value`? */
bool access_blocks(unsigned kind, uint64_t value);

#endif
