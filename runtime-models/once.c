/* One-time initialisation. */
#include "thread.h"

enum { NEVER_RUN = PTHREAD_ONCE_INIT, RUNNING, DONE };

extern const long __llstr_uses_pthread_exit, __llstr_uses_thrd_exit;

static void start_afresh(void *control)
{
    STORE((int *)control, NEVER_RUN);
}

/* If its thread ends inside the routine, another caller gets to run it. */
static void run_with_cleanup(int *control, void (*routine)(void))
{
    pthread_cleanup_push(start_afresh, control);
    routine();
    pthread_cleanup_pop(false);
}

INLINE void run_once(int *control, void (*routine)(void))
{
    if (LOAD(control) == DONE)
        return;
    __llstr_atomic_begin();
    int state = *control;
    if (state == RUNNING)
        __llstr_retry(control);
    if (state == NEVER_RUN)
        *control = RUNNING;
    __llstr_atomic_end();
    if (state == DONE)
        return;
    if (state != NEVER_RUN)
        REJECT(control, (unsigned)state, "a once-only control");
    if (__llstr_uses_pthread_cancel || __llstr_uses_pthread_exit || __llstr_uses_thrd_exit)
        run_with_cleanup(control, routine);
    else
        routine();
    STORE(control, DONE);
}

int pthread_once(pthread_once_t *control, void (*routine)(void))
{
    run_once(control, routine);
    return 0;
}

void call_once(once_flag *flag, void (*routine)(void))
{
    run_once(&flag->__data, routine);
}
