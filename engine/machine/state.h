/* The inside of a machine, for the files of this folder alone. */
#ifndef LLSTR_STATE_H
#define LLSTR_STATE_H

#include "machine/machine.h"
#include "store/trie.h"
#include "support.h"

enum { MAX_STACK_OBJECTS = (1 << 17) - 1, MAX_NESTING = 1 << 16 };
enum { PAGE_WORDS = 16, PAGE_BYTES = 8 * PAGE_WORDS, SUMMARY_CACHE = 1 << 11 };

/* A dead object keeps its slot until nothing points to it. */
enum life { LIFE_EMPTY, LIFE_ALIVE, LIFE_DEAD };

struct object {
    uint64_t *words; /* room for a header, then the bytes, padded to a word or a page */
    uint32_t size;   /* 0 unless alive */
    uint32_t origin;
    uint8_t life;
    bool is_private, is_zeroed;
    bool has_unaligned; /* a pointer was once stored at an odd offset */
    /* The rest is no part of the state. */
    bool may_point; /* false only if no word of it looks like a pointer to a thread's object */
    bool is_constant;
    bool is_marked; /* only during a trace of pointers */
    bool is_dirty;
    bool is_rebuilt; /* its pages no longer derive from `chunk` */
    chunk_t chunk;   /* as last loaded or saved */
    uint32_t capacity;
    uint8_t *dirty_pages; /* for an object of more than one chunk */
    const struct global *global;
};

/* The objects of one size class in one arena. */
struct shelf {
    struct object *objects;
    uint32_t count;
    uint32_t first_empty; /* no slot below it is empty */
    uint32_t dead;
};

struct arena {
    struct shelf shelves[CLASS_COUNT];
    chunk_t chunk;
};

struct frame {
    uint32_t function, action;
    uint32_t base; /* of its slots */
    uint32_t mark; /* how many stack objects belong to the frames below */
    uint64_t path;
};

/* Set in the stack list for an object to which no pointer can outlive it. */
#define STACK_UNESCAPED (UINT64_C(1) << 63)

struct thread {
    struct thread_summary now;
    uint32_t number;
    chunk_t chunk; /* as last loaded or saved */
    bool is_dirty;
    bool is_decoded; /* only then does the rest mean anything */
    bool pending_is_private;
    uint32_t known_paths; /* frames whose path is computed */
    uint64_t releasing;   /* the stack or thread-local object that the pending operation ends */
    ARRAY(struct frame) frames;
    ARRAY(uint64_t) slots;
    ARRAY(uint64_t) stack, held;
    ARRAY(uint64_t) locals; /* thread-local objects: the variable's rank << 47 | address, sorted */
};

struct dirty_page {
    uint64_t address;
    uint32_t page;
};

/* Brent's method over samples of a private loop. */
struct loop_watch {
    uint32_t samples;
    uint64_t fingerprint;
};

struct machine {
    const struct program *program;
    struct store *store;
    struct budget *budget;
    struct names *names;
    struct machine_config config;
    bool is_watchful; /* private accesses must take the slow path */
    bool is_probing;
    bool may_disguise; /* the program may keep a pointer in a form that is not recognised */
    bool has_paused;   /* at the longjmp that runs next */
    unsigned running_arena;
    uint32_t *thread_local_ranks; /* for each global */

    state_t state; /* as last loaded or saved */
    ARRAY(struct arena) arenas;
    ARRAY(struct thread *) threads;
    ARRAY(uint64_t) dirty_objects;
    ARRAY(struct dirty_page) dirty_pages;
    ARRAY(uint32_t) dirty_threads;

    struct step step;
    ARRAY(struct fault) faults;
    ARRAY(uint64_t) published, recycled;
    ARRAY(struct note) notes;
    const struct permit *permits;
    uint32_t permit_count, stride_limit; /* both 0 outside machine_stride */
    struct loop_watch loop;
    uint64_t write_hash; /* returns to its old value when memory does */
    uint64_t actions, calls;
    int64_t charged;

    struct thread probe;
    ARRAY(uint64_t) scratch;
    ARRAY(struct change) changes, page_changes, arena_changes;
    struct {
        chunk_t chunk;
        uint32_t thread;
        struct thread_summary summary;
    } summaries[SUMMARY_CACHE];
};

static inline struct frame *top_frame(const struct thread *thread)
{
    return &thread->frames.items[thread->frames.count - 1];
}

static inline uint64_t *top_slots(const struct thread *thread)
{
    return thread->slots.items + top_frame(thread)->base;
}

static inline const struct action *current_action(const struct machine *machine,
                                                  const struct thread *thread)
{
    return &machine->program->actions[top_frame(thread)->action];
}

static inline unsigned thread_arena(const struct thread *thread)
{
    return ARENA_FIRST_THREAD + thread->number;
}

/* `bits` is 1 to 64. */
static inline uint64_t low_bits(uint64_t value, unsigned bits)
{
    return value & (UINT64_MAX >> ((64 - bits) & 63));
}

static inline int64_t signed_bits(uint64_t value, unsigned bits)
{
    unsigned shift = (64 - bits) & 63;
    return (int64_t)(value << shift) >> shift;
}

#endif
