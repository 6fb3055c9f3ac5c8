/* What all models share. Every model includes this first.
 *
 * A model that calls another by its public name gets the model, whatever the program defines; only
 * the malloc family can be replaced. Other shared code is static or starts with __llstr_. A model
 * touches its own bookkeeping atomically, and the user's data plainly. */
#ifndef LLSTR_MODEL_H
#define LLSTR_MODEL_H

#include "primitives.h"

#include <errno.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* For common paths: a call costs actions, and its frame is part of the state. */
#define INLINE static inline __attribute__((always_inline))

#define LOAD(place) __atomic_load_n(place, __ATOMIC_SEQ_CST)
#define STORE(place, value) __atomic_store_n(place, value, __ATOMIC_SEQ_CST)
#define EXCHANGE(place, value) __atomic_exchange_n(place, value, __ATOMIC_SEQ_CST)
#define ADD(place, value) __atomic_fetch_add(place, value, __ATOMIC_SEQ_CST)
/* Returns the old value. */
#define SWAP_IF(place, expected, value) __sync_val_compare_and_swap(place, expected, value)

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* Starts the definition of a function whose name C, or a header, has taken for something else. */
#define NAMED(result, name, parameters)                                                            \
    result __llstr_named_##name parameters __asm__(#name);                                         \
    result __llstr_named_##name parameters

/* The body of a variadic function that hands its `arguments` on to `call`. */
#define RETURN_WITH_ARGUMENTS(last, call)                                                          \
    va_list arguments;                                                                             \
    va_start(arguments, last);                                                                     \
    int returned = call;                                                                           \
    va_end(arguments);                                                                             \
    return returned

#define ASSUME(text) __llstr_note(LLSTR_NOTE_ASSUMPTION, text)
#define MISUSE(text, object) __llstr_fail(LLSTR_FAIL_MISUSE, text, object)
#define UNSUPPORTED(text) __llstr_fail(LLSTR_FAIL_UNSUPPORTED, text, NULL)

/* The assumptions that several models make. */
#define ENDLESS_MEMORY "memory allocation never fails"
#define NO_SIGNALS "no signal arrives"
#define UNSCHEDULED "priorities and affinities have no effect: any thread may run at any time"

enum { PAGE_BYTES = 4096 };

/* Reports a primitive whose first word holds the invalid `value`. */
#define REJECT(object, value, noun)                                                                \
    MISUSE((value) == LLSTR_DESTROYED ? "using " noun " that has been destroyed"                   \
                                      : "using " noun " that is uninitialised or overwritten",     \
           object)

/* The result of a call that reports through errno: 0, or -1 with errno set. */
INLINE int through_errno(int error)
{
    if (!error)
        return 0;
    errno = error;
    return -1;
}

INLINE size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* 0 for main, and different for all living threads. */
unsigned __llstr_thread_number(void);
_Noreturn void __llstr_exit(void);

#endif
