/* Signal masks and handlers. They are remembered, but no signal is ever delivered. */
#include "thread.h"

#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

enum { LAST_SIGNAL = 64, FIRST_RESERVED = 32, LAST_RESERVED = 33 };

#define BIT(number) (1UL << ((number) - 1))
#define RESERVED (BIT(FIRST_RESERVED) | BIT(LAST_RESERVED))
#define UNSTOPPABLE (BIT(SIGKILL) | BIT(SIGSTOP))

static struct sigaction actions[LAST_SIGNAL + 1];
static _Thread_local unsigned long blocked;

static bool is_signal(int number)
{
    return number >= 1 && number <= LAST_SIGNAL && !(BIT(number) & RESERVED);
}

int sigemptyset(sigset_t *set)
{
    set->__val[0] = 0;
    return 0;
}

int sigfillset(sigset_t *set)
{
    set->__val[0] = ~RESERVED;
    return 0;
}

int sigaddset(sigset_t *set, int number)
{
    if (!is_signal(number))
        return through_errno(EINVAL);
    set->__val[0] |= BIT(number);
    return 0;
}

int sigdelset(sigset_t *set, int number)
{
    if (!is_signal(number))
        return through_errno(EINVAL);
    set->__val[0] &= ~BIT(number);
    return 0;
}

int sigismember(const sigset_t *set, int number)
{
    if (number < 1 || number > LAST_SIGNAL)
        return through_errno(EINVAL);
    return (set->__val[0] & BIT(number)) != 0;
}

int pthread_sigmask(int how, const sigset_t *restrict set, sigset_t *restrict old)
{
    if (old)
        ASSUME("a new thread starts with no signal blocked");
    unsigned long before = blocked;
    if (set && how != SIG_BLOCK && how != SIG_UNBLOCK && how != SIG_SETMASK)
        return EINVAL;
    if (set) {
        unsigned long given = set->__val[0] & ~(RESERVED | UNSTOPPABLE);
        unsigned long kept = how == SIG_SETMASK ? 0 : before;
        blocked = how == SIG_UNBLOCK ? kept & ~given : kept | given;
    }
    if (old)
        old->__val[0] = before;
    return 0;
}

int sigprocmask(int how, const sigset_t *restrict set, sigset_t *restrict old)
{
    return through_errno(pthread_sigmask(how, set, old));
}

int sigaction(int number, const struct sigaction *restrict action, struct sigaction *restrict old)
{
    if (!is_signal(number) || (action && (BIT(number) & UNSTOPPABLE)))
        return through_errno(EINVAL);
    ASSUME(NO_SIGNALS);
    struct sigaction before, after;
    if (action)
        after = *action;
    __llstr_atomic_begin();
    before = actions[number];
    if (action)
        actions[number] = after;
    __llstr_atomic_end();
    if (old)
        *old = before;
    return 0;
}

sighandler_t signal(int number, sighandler_t handler)
{
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART}, old;
    return sigaction(number, &action, &old) ? SIG_ERR : old.sa_handler;
}

/* What signal means in strict ISO C. */
sighandler_t __sysv_signal(int number, sighandler_t handler)
{
    return signal(number, handler);
}

int pthread_kill(pthread_t thread, int number)
{
    if (number && !is_signal(number))
        return EINVAL;
    if (number)
        UNSUPPORTED("sending a signal");
    open_handle(thread);
    __llstr_atomic_end();
    return 0;
}

int raise(int number)
{
    if (number == SIGABRT && LOAD(&actions[number].sa_handler) == SIG_DFL)
        abort();
    return through_errno(pthread_kill(pthread_self(), number));
}

/* A watchdog, as tests set one, never fires. */
unsigned alarm(unsigned seconds)
{
    static unsigned pending;
    ASSUME(NO_SIGNALS);
    return EXCHANGE(&pending, seconds);
}
