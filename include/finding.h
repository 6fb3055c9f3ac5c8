/* Something wrong with the checked program, and the schedule that leads to it. */
#ifndef LLSTR_FINDING_H
#define LLSTR_FINDING_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define NO_ACTION UINT32_MAX
#define NO_THREAD UINT32_MAX

enum finding_kind {
    FINDING_ASSERTION,
    FINDING_DEADLOCK,
    FINDING_MEMORY,
    FINDING_DATA_RACE,
    FINDING_SYNC_MISUSE,
    FINDING_UNDEFINED,
    FINDING_UNSUPPORTED, /* these two end a search, and never appear among its findings */
    FINDING_LIMIT,
};

enum cause {
    CAUSE_STATED,    /* the text says it all */
    CAUSE_ASSERTION, /* the text is the asserted expression */
    CAUSE_NULL,
    CAUSE_WILD,
    CAUSE_OUT_OF_BOUNDS,
    CAUSE_FREED,
    CAUSE_DEAD_FRAME,
    CAUSE_DOUBLE_FREE,
    /* The rest are properties of a state, not of a step. */
    CAUSE_LEAK,
    CAUSE_RACE,
    CAUSE_WAIT_CYCLE,  /* threads wait for each other's locks or ends */
    CAUSE_ALL_BLOCKED, /* no thread can run */
    CAUSE_STUCK,       /* a thread waits or spins for ever, while some thread still runs */
};

enum { FAULT_TEXT_SIZE = 1024 };

struct fault {
    enum finding_kind kind;
    enum cause cause;
    uint32_t thread, action;             /* the action is in the user's code if any frame is */
    uint32_t other_thread, other_action; /* the second access of a race, or NO_THREAD, NO_ACTION */
    uint64_t address;                    /* what it concerns, or 0 */
    char text[FAULT_TEXT_SIZE];          /* a plain message; any bytes but NUL */
};

/* `count` steps of one thread: the first takes `choice`, the others choice 0. */
struct move {
    uint32_t thread, choice;
    uint64_t count;
};

struct schedule {
    struct move *moves;
    size_t count, capacity;
    bool fine; /* counted in the steps of a machine with config.fine */
};

struct finding {
    struct fault fault;
    bool is_warning;
    struct schedule schedule; /* from the initial state; owned */
};

/* Appends a move, joining it to the last one where that means the same. */
void schedule_append(struct schedule *schedule, struct move move);

#endif
