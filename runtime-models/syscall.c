/* The system calls that concurrency libraries make directly: futex, gettid and membarrier. */
#include "clock.h"
#include "thread.h"

#include <limits.h>
#include <linux/futex.h>
#include <linux/membarrier.h>
#include <sys/syscall.h>
#include <unistd.h>

static long futex_wait(unsigned *word, unsigned expected, const struct timespec *limit,
                       bool is_deadline)
{
    if (limit && (limit->tv_sec < 0 || !valid_time(limit)))
        return through_errno(EINVAL);
    if (limit)
        __llstr_timed_wait_begins();
    if (__llstr_enqueue(word, expected) != expected)
        return through_errno(EAGAIN);
    if (__llstr_park(NULL, limit != NULL) == LLSTR_OK || !limit || ended_spuriously())
        return 0;
    return through_errno(is_deadline ? __llstr_time_out(limit) : __llstr_time_out_after(limit));
}

/* Linux wakes one waiter even when asked for none. */
static long futex_wake(unsigned *word, int wanted)
{
    if (wanted <= 1 || wanted == INT_MAX)
        return __llstr_wake(word, wanted == INT_MAX ? LLSTR_WAKE_ALL : 0, NULL);
    int woken = 0;
    __llstr_atomic_begin();
    if (__llstr_waiters(word) <= (unsigned)wanted)
        woken = __llstr_wake(word, LLSTR_WAKE_ALL, NULL);
    else
        while (woken < wanted)
            woken += __llstr_wake(word, 0, NULL);
    __llstr_atomic_end();
    return woken;
}

struct futex_call {
    unsigned *word;
    int command, value, bits;
    const struct timespec *limit;
};

/* Callers leave out the arguments that their command ignores. */
static void read_futex_call(struct futex_call *call, va_list arguments)
{
    call->word = va_arg(arguments, unsigned *);
    call->command = va_arg(arguments, int) & FUTEX_CMD_MASK;
    call->value = va_arg(arguments, int);
    call->bits = (int)FUTEX_BITSET_MATCH_ANY;
    bool has_bits = call->command == FUTEX_WAIT_BITSET || call->command == FUTEX_WAKE_BITSET;
    if (has_bits || call->command == FUTEX_WAIT)
        call->limit = va_arg(arguments, const struct timespec *);
    if (has_bits) {
        (void)va_arg(arguments, void *);
        call->bits = va_arg(arguments, int);
    }
}

static long futex(const struct futex_call *call)
{
    if (call->bits == 0 || (uintptr_t)call->word % sizeof *call->word)
        return through_errno(EINVAL);
    if (call->bits != (int)FUTEX_BITSET_MATCH_ANY)
        UNSUPPORTED("a futex bit set other than FUTEX_BITSET_MATCH_ANY");
    if (call->command == FUTEX_WAKE || call->command == FUTEX_WAKE_BITSET)
        return futex_wake(call->word, call->value);
    if (call->command != FUTEX_WAIT && call->command != FUTEX_WAIT_BITSET)
        UNSUPPORTED("a futex operation other than wait and wake");
    return futex_wait(call->word, (unsigned)call->value, call->limit,
                      call->command == FUTEX_WAIT_BITSET);
}

/* Under sequential consistency a barrier has nothing to do. */
static long membarrier(int command)
{
    int known = MEMBARRIER_CMD_GLOBAL | MEMBARRIER_CMD_GLOBAL_EXPEDITED |
                MEMBARRIER_CMD_REGISTER_GLOBAL_EXPEDITED | MEMBARRIER_CMD_PRIVATE_EXPEDITED |
                MEMBARRIER_CMD_REGISTER_PRIVATE_EXPEDITED;
    if (command == MEMBARRIER_CMD_QUERY)
        return known;
    return through_errno((command & known) && !(command & (command - 1)) ? 0 : EINVAL);
}

long syscall(long number, ...)
{
    struct futex_call call = {0};
    va_list arguments;
    va_start(arguments, number);
    if ((int)number == SYS_futex)
        read_futex_call(&call, arguments);
    else if ((int)number == SYS_membarrier)
        call.command = va_arg(arguments, int);
    va_end(arguments);

    switch ((int)number) {
    case SYS_futex:
        return futex(&call);
    case SYS_membarrier:
        return membarrier(call.command);
    case SYS_gettid:
        return gettid();
    case SYS_getpid:
        return getpid();
    case SYS_sched_yield:
        return 0;
    default:
        UNSUPPORTED("a system call other than futex, membarrier, gettid, getpid and sched_yield");
    }
}
