/* Helpers for harnesses.
 *
 *     llstr_assume(condition)    leaves out every run in which the condition is false here
 *     llstr_choose(low, high)    any long from low to high, both included
 *     llstr_atomic_begin()       no other thread runs until the matching end; sections nest
 *     llstr_atomic_end()
 *
 * A harness also builds natively, with GCC or Clang and no library. It then makes one run: choices
 * come from rand(), a false assumption exits with status 77 (a skipped test), and sections exclude
 * only each other. */
#ifndef LLSTR_H
#define LLSTR_H

#include <stdlib.h>

/* Only llstr defines these. Asking for them at run time, and not for a macro, also works for files
 * that were preprocessed or compiled to bitcode beforehand. */
__attribute__((weak)) void __llstr_harness_assume(int condition);
__attribute__((weak)) long __llstr_harness_choose(long low, long high);
__attribute__((weak)) void __llstr_harness_begin(void);
__attribute__((weak)) void __llstr_harness_end(void);

#define LLSTR_PICK(name) (__llstr_harness_##name ? __llstr_harness_##name : llstr_native_##name)

#define llstr_assume(condition) LLSTR_PICK(assume)(!!(condition))
#define llstr_choose(low, high) LLSTR_PICK(choose)(low, high)
#define llstr_atomic_begin() LLSTR_PICK(begin)()
#define llstr_atomic_end() LLSTR_PICK(end)()

/* Weak, so that all of a program's files share them. */
__attribute__((weak)) char llstr_native_lock;
__attribute__((weak)) __thread unsigned llstr_native_depth;

static __inline__ void llstr_native_assume(int condition)
{
    if (!condition)
        exit(77);
}

static __inline__ long llstr_native_choose(long low, long high)
{
    unsigned long count = (unsigned long)high - (unsigned long)low + 1;
    unsigned long offset = (unsigned long)rand(); /* NOLINT(cert-msc30-c,cert-msc50-cpp) */
    if (low > high)
        abort();
    return (long)((unsigned long)low + (count ? offset % count : offset));
}

static __inline__ void llstr_native_begin(void)
{
    if (llstr_native_depth++ == 0)
        while (__atomic_test_and_set(&llstr_native_lock, __ATOMIC_SEQ_CST))
            continue;
}

static __inline__ void llstr_native_end(void)
{
    if (--llstr_native_depth == 0)
        __atomic_clear(&llstr_native_lock, __ATOMIC_SEQ_CST);
}

#endif
