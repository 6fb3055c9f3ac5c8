/* The engine's primitives, on which the runtime models are built. The front-end turns a call of
 * one into the opcode of that name; the engine uses only the constants. Each is one step. */
#ifndef LLSTR_PRIMITIVES_H
#define LLSTR_PRIMITIVES_H

/* A lock is a 32-bit word: 0, a count of readers, or LLSTR_LOCKED. A semaphore is a 32-bit count
 * up to LLSTR_COUNT_MAX. Any other value, such as LLSTR_DESTROYED or unset memory, is invalid. */
enum { LLSTR_READERS_MAX = 0xffff, LLSTR_LOCKED = 0x10000 };
enum { LLSTR_COUNT_MAX = 0x7fffffff, LLSTR_COUNT_LARGE = 0x40000000 };
#define LLSTR_DESTROYED 0xdeaddeadU

/* Whatever is not LLSTR_OK has changed nothing. */
enum llstr_status { LLSTR_OK, LLSTR_BUSY, LLSTR_INVALID };

/* A thread's handle points to zeroed bytes. The first 16 are the engine's, and begin with a 32-bit
 * word of these bits. The rest are the models'. Other threads may touch those only in an atomic
 * section that loads the word first, which orders them with the end of the handle's life. */
enum { LLSTR_HANDLE_SIZE = 64, LLSTR_FINISHED = 1, LLSTR_DETACHED = 2 };

enum llstr_wake { LLSTR_WAKE_ALL = 1, LLSTR_WAKE_CHECKED = 2 };
enum llstr_halt { LLSTR_HALT_EXIT, LLSTR_HALT_ASSUMPTION };

enum llstr_failure {
    LLSTR_FAIL_ASSERTION, /* the text is the asserted expression */
    LLSTR_FAIL_ABORT,
    LLSTR_FAIL_MEMORY,
    LLSTR_FAIL_MISUSE,
    LLSTR_FAIL_UNDEFINED,
    LLSTR_FAIL_UNSUPPORTED, /* the verdict is `error` */
    LLSTR_FAIL_LIMIT,       /* the verdict is `inconclusive` */
};

enum llstr_note {
    LLSTR_NOTE_ASSUMPTION, /* listed in the report */
    LLSTR_NOTE_INCOMPLETE, /* behaviour was left out, so a clean search is `inconclusive` */
};

#ifdef LLSTR_MODEL

/* A private heap object, zeroed or unset. `alignment` is a power of two. */
void *__llstr_allocate(unsigned long size, unsigned long alignment, int zeroed);
/* Reports a pointer that is not the start of a live heap object, null included. */
void __llstr_free(void *object);
/* Fails where __llstr_free would. */
unsigned long __llstr_size_of(void *object);
/* memmove and memset at once, where no other thread can tell. They return 0, having done nothing,
 * if a byte is shared or invalid; the model then goes piece by piece. */
int __llstr_try_copy(void *to, const void *from, unsigned long size);
int __llstr_try_fill(void *to, int byte, unsigned long size);

void *__llstr_self(void);
/* Starts run(routine, argument), which must end in __llstr_finish, and returns its handle. */
void *__llstr_create(void (*run)(void *, void *), void *routine, void *argument);
/* Releases the thread's stack and thread-local objects, and ends it. */
_Noreturn void __llstr_finish(void *result);
/* These two report a handle that is detached, joined already, or none at all. */
void *__llstr_join(void *handle);
void __llstr_detach(void *handle);

/* The engine lists the locks that each thread holds. A model must not unlock one that it does not
 * hold in that mode; asking is free, since it touches no shared memory. */
enum llstr_status __llstr_lock(void *word);
enum llstr_status __llstr_try_lock(void *word);
enum llstr_status __llstr_unlock(void *word);
enum llstr_status __llstr_read_lock(void *word);
enum llstr_status __llstr_try_read_lock(void *word);
enum llstr_status __llstr_read_unlock(void *word);
/* How many times this thread holds the lock: for reading if `shared`, else exclusively. */
unsigned __llstr_holds(void *word, int shared);
/* Lists an exclusively held lock once more (+1) or once less (-1), for recursive mutexes. */
void __llstr_nest(void *word, int change);

enum llstr_status __llstr_wait(void *count);
/* LLSTR_BUSY from LLSTR_COUNT_LARGE up, where the model must add by compare-and-swap: posts that
 * may overflow do not commute. */
enum llstr_status __llstr_post(void *count);

/* Every address has a wait set. If the 32-bit word holds `expected`, this thread joins its set and
 * must park next (it may unlock in between). Returns the word. */
unsigned __llstr_enqueue(void *word, unsigned expected);
/* Waits to be woken and, unless it is null, takes `lock` in the same step. Returns LLSTR_OK if
 * woken, LLSTR_BUSY after a time-out (if `timed`) or a spurious wake-up (if not), or LLSTR_INVALID
 * for an invalid lock. */
enum llstr_status __llstr_park(void *lock, int timed);
/* Wakes any one waiter, or all, or just the thread `only` if that is not null. Returns how many.
 * With LLSTR_WAKE_CHECKED it reads the word too, and returns -1 unless that is 0. */
int __llstr_wake(void *word, unsigned flags, void *only);
unsigned __llstr_waiters(void *word);

/* Sections nest. No other thread runs inside one, and its accesses race with nothing. A section
 * that blocks, retries or halts is undone: it waits until it can run to its end. */
void __llstr_atomic_begin(void);
void __llstr_atomic_end(void);
/* Only inside a section. `object` is what a report says that the thread waits for. */
_Noreturn void __llstr_retry(void *object);

/* Any of 0 .. count - 1. */
unsigned long __llstr_choose(unsigned long count);
_Noreturn void __llstr_halt(enum llstr_halt why);
/* `token` is what setjmp, which the front-end lowers, stored in the buffer's first 8 bytes. */
_Noreturn void __llstr_longjmp(unsigned long token, int value);
/* `object` is what the failure concerns, or null. */
_Noreturn void __llstr_fail(enum llstr_failure kind, const char *text, const void *object);
/* `text` must be a string literal. */
void __llstr_note(enum llstr_note kind, const char *text);

/* The models define `void __llstr_start(void)`, which the first thread runs, and the front-end
 * defines these for it. */
int __llstr_main(int argc, char **argv, char **envp); /* main, or the --entry function */
void __llstr_constructors(void);
void __llstr_destructors(void);

/* Constants that the front-end defines, and folds into the models' branches. */
extern const long __llstr_option_svcomp, __llstr_option_has_destructors;
extern const long __llstr_option_reads_arguments; /* whether main uses its parameters */
extern const long __llstr_option_has_range, __llstr_option_range_low, __llstr_option_range_high;
/* Any `extern const long __llstr_uses_NAME` is 1 if the user's code refers to NAME, else 0. */

#endif
#endif
