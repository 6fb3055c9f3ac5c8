/* Runs threads in a given order, with no reduction, and watches for one fault. */
#ifndef LLSTR_RUNNER_H
#define LLSTR_RUNNER_H

#include "search/confirm.h"
#include "support.h"

/* All that decides what a step does. The pointers are borrowed. */
struct stage {
    const struct program *program;
    const uint64_t *handles;
    size_t handle_count;
    struct machine_config config;
};

/* A move that knows whether its first step is a spurious event. None of its others is. */
struct leg {
    uint32_t thread, choice;
    uint64_t count;
    bool spurious;
};

typedef ARRAY(struct leg) route;

enum progress {
    PROGRESS_RUNNING,
    PROGRESS_REACHED,
    PROGRESS_INVALID, /* an atomic section could not run to its end */
};

struct runner {
    const struct program *program;
    struct store *store;
    struct names *names;
    struct machine *machine;

    struct fault wanted, seen;
    bool by_line; /* any action on the wanted one's line will do */
    /* For a route that is only being tried: a deadlock must be found at the same action, and within
     * this many states. 0 otherwise. */
    size_t patience;
    enum progress progress;
    struct waiter *waiters;
    size_t waiter_count;

    route taken;
    /* Of reading `taken`: spurious events weigh most, then preemptions, switches and steps. */
    uint64_t cost;
    bool preempted[MAX_THREADS];
    /* A trace numbers threads as they are created; the machine reuses its numbers. */
    ARRAY(uint32_t) created;
    uint32_t number_of[MAX_THREADS];
    uint32_t stepping; /* the thread whose step is under way, or NO_THREAD */
};

struct runner *runner_new(const struct stage *stage, const struct fault *wanted);
void runner_free(struct runner *runner);

void runner_start(struct runner *runner);
/* Starts again from a saved initial state. */
void runner_restart(struct runner *runner, state_t initial);

/* In order of creation. It holds from the moment that the thread begins to run. */
uint32_t runner_number(const struct runner *runner, uint32_t thread);

/* None for a thread that does not exist or has ended. */
struct choices runner_choices(struct runner *runner, uint32_t thread);
/* The choice must be possible. */
const struct step *runner_step(struct runner *runner, uint32_t thread, uint32_t choice);
/* The thread that must run next because it is inside an atomic section, or NO_THREAD. */
uint32_t runner_obliged(struct runner *runner);
/* Whether the fault has happened, or shows in the present state. */
bool runner_finish(struct runner *runner);

/* Starts, takes exactly these steps until the fault happens, and finishes. */
bool runner_replay(struct runner *runner, const struct schedule *schedule);

static inline bool fault_is_of_state(const struct fault *fault)
{
    return fault->cause >= CAUSE_LEAK;
}

static inline bool actions_share_line(const struct program *program, uint32_t a, uint32_t b)
{
    if (a == NO_ACTION || b == NO_ACTION)
        return a == b;
    return program->positions[a].function == program->positions[b].function &&
           program->positions[a].line == program->positions[b].line;
}

#endif
