/* What happened on a route, in the terms of the user's code: the steps, the threads and the
 * objects. The steps that a runtime model takes for one call are reduced to what the call does. */
#ifndef LLSTR_RECORD_H
#define LLSTR_RECORD_H

#include "trace/runner.h"

#define NO_FUNCTION UINT32_MAX
#define NEVER UINT64_MAX

enum deed {
    DID_READ,
    DID_WRITE,
    DID_UPDATE,
    DID_CAS,
    DID_CALL, /* one access of a library call that has no deed of its own */
    DID_CHOOSE,
    DID_ALLOCATE,
    DID_RELEASE,
    DID_CREATE,
    DID_JOIN,
    DID_DETACH,
    DID_FINISH,
    DID_LOCK,
    DID_UNLOCK,
    DID_SLEEP,
    DID_WAKE,
    DID_SIGNAL,
    /* The record ends with these, one for each thread that takes part in the fault. */
    DID_FAIL,
    DID_RACE,
    DID_WAIT,
};

enum moment_flag {
    MOMENT_READS = 1 << 0,
    MOMENT_WRITES = 1 << 1,
    MOMENT_PRIVATE = 1 << 2,
    MOMENT_SPURIOUS = 1 << 3,
    MOMENT_REFUSED = 1 << 4, /* a failed try-lock or compare-and-swap, or a time-out */
    MOMENT_SHARED_LOCK = 1 << 5,
    MOMENT_SPINS = 1 << 6,
    MOMENT_ATOMIC = 1 << 7,
    MOMENT_HAS_RESULT = 1 << 8,
};

enum { VALUE_SIZE = 16 };

/* Threads are numbered in order of creation. */
struct moment {
    uint64_t time;
    uint64_t address, size;
    uint8_t before[VALUE_SIZE], after[VALUE_SIZE];
    uint64_t result;  /* of a choice; what a compare-and-swap expected; how many were woken */
    uint64_t mutex;   /* that a sleep gives up and a wake retakes, or 0 */
    uint32_t thread;  /* who did it */
    uint32_t partner; /* who was created, joined, woken or waited for; or NO_THREAD */
    uint32_t action;  /* in the user's code, or NO_ACTION */
    uint32_t callee;  /* the library function that this action called, or NO_FUNCTION */
    chunk_t stack;
    uint16_t flags; /* enum moment_flag */
    uint8_t deed, opcode;
};

struct lifetime {
    uint64_t address, size;
    size_t index;             /* among the lifetimes */
    struct lifetime *earlier; /* at the same address */
    uint64_t born, died;      /* times; `died` may be NEVER */
    uint32_t creator, destroyer;
    uint32_t origin, end; /* actions in the user's code, or NO_ACTION */
    uint32_t action;      /* the very action that allocated it */
    chunk_t stack;        /* of the allocation */
};

struct actor {
    uint32_t function; /* its start function, or NO_FUNCTION */
    uint64_t handle, born;
    uint64_t sleeps_on, released; /* what it last began to wait on, and the mutex that it gave up */
};

/* What a call in the user's code last returned. */
struct call_result {
    uint64_t value, time;
    uint32_t thread;
    bool is_known;
};

struct record {
    struct runner *runner; /* in the state of the fault */
    ARRAY(struct moment) moments;
    uint64_t clock;
    uint64_t forgotten; /* how many moments were dropped, before the one at `first_recent` */
    size_t first_recent;
    size_t ending; /* the first of the closing moments */
    ARRAY(struct actor) actors;
    ARRAY(struct lifetime *) lifetimes;
    struct call_result *results; /* one for each action */
    uint32_t last_operation; /* its action, if the last moment is that operation; or NO_ACTION */
    void *by_address;
    bool is_watching;
};

/* Replays the route on a fresh machine. Returns NULL unless it ends in the fault. Of a very long
 * route it keeps the later moments, and all that create threads. */
struct record *record_route(const struct stage *stage, const struct fault *wanted,
                            const route *legs);
void record_free(struct record *record);

/* The actions of the user's frames, innermost first; at most a few dozen. */
const uint64_t *record_stack(const struct record *record, chunk_t stack, size_t *depth);
/* The object that last began to live in the address's slot by that time, or NULL. */
const struct lifetime *record_lifetime(const struct record *record, uint64_t address,
                                       uint64_t time);
/* The thread whose handle was at this address by that time, or NO_THREAD. */
uint32_t record_thread_at(const struct record *record, uint64_t address, uint64_t time);

#endif
