/* The statements that random programs are made of, grouped by the feature that they exercise.
 *
 * A statement is C text with holes. These are filled once, and shared with its partner:
 *
 *     $a $b  atomic variables        $c $d  0, 1 or 2      $i  0 or 1      $n  1 or 2
 *     $p     a plain variable, most often one that a held lock guards
 *     $w     a part of one word      $m     the index of the lock that the statement takes
 *
 * and these wherever they stand:
 *
 *     $S     observes `r`, so that its value decides which assertions fail
 *     $B     a block of further statements, which hold the statement's lock
 *     $T     the name of a new thread function
 *
 * Each thread has the locals `r` (0, 1 or 2), `seen` (what it observed) and `p` (a node or null).
 */
#ifndef DIFFERENTIAL_STATEMENTS_H
#define DIFFERENTIAL_STATEMENTS_H

#include <stddef.h>

enum feature {
    FEATURE_ATOMIC,
    FEATURE_PLAIN,
    FEATURE_BRANCH,
    FEATURE_MUTEX,
    FEATURE_NESTED_MUTEX,
    FEATURE_MUTEX_KIND,
    FEATURE_ADD,
    FEATURE_WIDTH,
    FEATURE_HEAP,
    FEATURE_LIFETIME,
    FEATURE_SPIN,
    FEATURE_OWN_LOCK,
    FEATURE_THREAD,
    FEATURE_HALT,
    FEATURE_CHOICE,
    FEATURE_CONDITION,
    FEATURE_SEMAPHORE,
    FEATURE_RWLOCK,
    FEATURE_BARRIER,
    FEATURE_FUTEX,
    FEATURE_SECTION,
    FEATURE_FAULT,
    FEATURE_LATCH,
    FEATURE_WIDENING,
    FEATURE_COUNT,
};

/* Each is an index into the program's `guarded` array, and a bit in a set of held locks. */
enum lock {
    LOCK_NONE,
    LOCK_MUTEX,
    LOCK_LAST_MUTEX = LOCK_MUTEX + 2,
    LOCK_RECURSIVE,
    LOCK_CHECKED,
    LOCK_SPIN,
    LOCK_WORD,
    LOCK_TICKET,
    LOCK_FUTEX,
    LOCK_SEMAPHORE,
    LOCK_RWLOCK,
    LOCK_NODE,
    LOCK_COUNT,
};

enum statement_flag {
    GROWS = 1 << 0,   /* repeating it for ever makes too many states */
    WAITS = 1 << 1,   /* has no place in an atomic section */
    SECTION = 1 << 2, /* its block is an atomic section */
    CREATES = 1 << 3, /* starts a thread */
};

struct statement {
    unsigned weight;
    const char *text;
    unsigned flags;
    enum lock lock;
    const char *partner; /* usually put into another thread, to end what this one waits for */
};

struct feature_table {
    const struct statement *statements;
    size_t count;
    const char *setup;   /* run by main before any thread starts, or NULL */
    const char *summary; /* a number that main observes after the threads have ended, or NULL */
};

extern const struct feature_table features[FEATURE_COUNT];
/* The declarations that the statements need. */
extern const char statement_prelude[];

#endif
