/* The interpreter: one mutable working copy of a state, which runs one thread a step at a time.
 *
 * A step is a thread's pending operation and the private actions after it, up to its arrival at
 * the next operation. Steps are deterministic, given their choice. A machine belongs to one host
 * thread; the store and the names may be shared. It borrows all that it is given. */
#ifndef LLSTR_MACHINE_H
#define LLSTR_MACHINE_H

#include "engine.h"
#include "machine/names.h"
#include "machine/operation.h"
#include "store/store.h"

enum { MAX_THREADS = 1300, MAX_FRAMES = 20000, MAX_CHOICES = 1 << 20 };

enum thread_status {
    THREAD_ABSENT, /* not created, or finished */
    THREAD_READY,
    THREAD_EXITED, /* called exit, or returned from main */
    THREAD_HALTED, /* by a false assumption or a fault */
};

/* What a search asks about every thread in every state. */
struct thread_summary {
    struct operation pending;
    uint64_t waits_on;
    uint32_t section_depth;
    uint8_t status;
    bool is_woken, holds_locks;
    bool is_alone; /* the first thread, before it creates another */
};

/* EVENT_RETURN: a call of the user's returns a value, whose first word is in `address`. */
enum event_kind { EVENT_ALLOCATE, EVENT_RELEASE, EVENT_READ, EVENT_WRITE, EVENT_RETURN };

/* Something that a step did to private memory, or the start or end of any object. It is reported
 * once done, while the thread's frames are still those of the action. */
struct event {
    enum event_kind kind;
    uint32_t thread, action;
    uint64_t address, size;
};

struct machine_config {
    bool fine; /* the user's accesses to private memory are operations too, of ACCESS_NONE */
    bool no_spurious, volatile_is_atomic;
    const atomic_int *stop; /* may be NULL */
    void (*observe)(void *context, const struct event *event);
    void *context;
};

/* Choices 0 .. count - 1 can be taken, and those from `genuine` up are spurious events. */
struct choices {
    uint32_t count, genuine;
};

enum step_flag {
    STEP_CHANGED = 1 << 0,  /* the operation changed its location */
    STEP_LOOPED = 1 << 1,   /* passed a back edge */
    STEP_IDLED = 1 << 2,    /* passed the back edge of a loop with no exit, or cycled in private */
    STEP_CYCLED = 1 << 3,   /* stopped in a private loop that seems to repeat itself */
    STEP_RETRIED = 1 << 4,  /* the enclosing atomic section cannot go on */
    STEP_FAULTED = 1 << 5,  /* see `faults` */
    STEP_UNNAMED = 1 << 6,  /* needed a thread name that frozen names lack: discard the state */
    STEP_SURVEYED = 1 << 7, /* looked at more than its own arena and that of its operation */
};

/* What the last step did. It stays valid until the machine next runs or loads. */
struct step {
    unsigned flags;
    uint32_t created; /* the new thread, which has arrived at its first operation */
    uint32_t woken;   /* the last thread that it woke, or NO_THREAD */
    uint64_t before;  /* the first 8 bytes at most of the location, before and after */
    uint64_t after;
    uint64_t result;                   /* a primitive's result; for a CAS, whether it succeeded */
    uint32_t extra_steps, last_permit; /* of machine_stride: how many more, and under which last */
    uint64_t retried_for;              /* with STEP_RETRIED */
    struct fault *faults; /* a fault halts its thread: the one that ran, or the one it created */
    size_t fault_count;
    uint64_t *published; /* objects that stopped being private */
    size_t published_count;
    uint64_t *recycled; /* published objects whose slots became free for others */
    size_t recycled_count;
};

/* Leave for an action, or for any if that is NO_ACTION, to load or store within these bounds. */
struct permit {
    uint32_t action;
    uint64_t start, end;
};

struct frame_view {
    uint32_t function, action; /* in an outer frame, the call */
    const uint64_t *slots;     /* only the constants and the live slots mean anything */
};

struct object_view {
    uint64_t address, size;
    const uint8_t *bytes;
    uint32_t origin; /* the action that allocated it, in the user's code if any; or NO_ACTION */
    bool is_private;
};

/* A lock list's entries are addresses, with this bit for a read lock. */
#define HELD_SHARED (UINT64_C(1) << 63)

#define OUT_OF_MEMORY_TEXT "the search reached its memory limit (--max-memory)"

struct note {
    const char *text;
    bool is_incomplete;
};

typedef void leak_visitor(void *context, const struct object_view *object);
typedef void object_visitor(void *context, const struct object_view *object, chunk_t contents);

struct machine;

struct machine *machine_new(const struct program *program, struct store *store, struct names *names,
                            const struct machine_config *config);
void machine_free(struct machine *machine);

/* Makes the initial state, in which thread 0 has arrived at its first operation. */
const struct step *machine_start(struct machine *machine);
/* Both cost as much as what differs from the state last loaded or saved. */
state_t machine_save(struct machine *machine);
void machine_load(struct machine *machine, state_t state);

/* One more than the highest thread number that this machine has met. */
uint32_t machine_thread_limit(const struct machine *machine);
enum thread_status machine_status(struct machine *machine, uint32_t thread);

/* Of a thread below the limit. The pointer stays good, and follows the state. */
const struct thread_summary *machine_summary(const struct machine *machine, uint32_t thread);

/* These need a thread that is THREAD_READY. */
const struct operation *machine_pending(struct machine *machine, uint32_t thread);
struct choices machine_choices(struct machine *machine, uint32_t thread);
const struct step *machine_step(struct machine *machine, uint32_t thread, uint32_t choice);
/* A step, and then up to `limit` more for as long as they are permitted, without stopping between
 * them. The flags are those of all, and the rest of the result is that of the last. */
const struct step *machine_stride(struct machine *machine, uint32_t thread,
                                  const struct permit *permits, uint32_t count, uint32_t limit);
/* Does its lock, semaphore or join make it wait? */
bool machine_is_blocked(const struct machine *machine, uint32_t thread);
/* While this holds, the caller must let no other thread run. */
bool machine_in_section(struct machine *machine, uint32_t thread);

/* These need a thread that is not THREAD_ABSENT. Frame 0 is the outermost. */
uint32_t machine_depth(struct machine *machine, uint32_t thread);
struct frame_view machine_frame(struct machine *machine, uint32_t thread, uint32_t depth);
/* The action of the innermost frame in the user's code; failing that, of the innermost. */
uint32_t machine_user_action(struct machine *machine, uint32_t thread);
size_t machine_held(struct machine *machine, uint32_t thread, const uint64_t **locks);

/* The live object in whose slot the address lies, even if beyond its end. */
bool machine_object(const struct machine *machine, uint64_t address, struct object_view *view);

/* The value of up to 8 bytes of a live, published object. */
bool machine_peek(const struct machine *machine, uint64_t address, uint32_t size, uint64_t *value);
/* Does this slot hold a published object, alive or dead? */
bool machine_is_published(const struct machine *machine, uint64_t address);
/* Visits each live heap object that no thread and no global can reach. */
void machine_leaks(struct machine *machine, leak_visitor *visit, void *context);

/* Visits each live, writable object of a state just loaded, with a number for its contents. */
void machine_objects(const struct machine *machine, object_visitor *visit, void *context);

/* No thread has been created yet. */
bool machine_is_alone(const struct machine *machine);
/* All of a thread's own state, interned. */
chunk_t machine_locals(struct machine *machine, uint32_t thread);
/* Equal at two points of one thread's run if the states are, and rarely otherwise. */
uint64_t machine_fingerprint(struct machine *machine, uint32_t thread);
/* Would a thread with these locals come back to the same state, having changed nothing, if its
 * pending LOAD, UPDATE or CAS found this value? */
bool machine_spins(struct machine *machine, chunk_t locals, uint64_t value);

/* The models' notes so far. The texts last as long as the machine. */
size_t machine_notes(const struct machine *machine, const struct note **notes);
/* Stop was asked for, or memory ran out. From then on steps may end early, and mean nothing. */
bool machine_must_stop(const struct machine *machine);
const struct program *machine_program(const struct machine *machine);
struct names *machine_names(const struct machine *machine);
struct budget *machine_budget(const struct machine *machine);
/* Actions run so far. */
uint64_t machine_action_count(const struct machine *machine);

#endif
