/* Deferred cancellation, and the cleanup handlers of glibc's pthread_cleanup_push.
 *
 * That macro calls setjmp and registers the buffer. A jump to it runs the handler, and comes back
 * through __pthread_unwind_next. The buffer's spare words link it to the one outside it. */
#include "thread.h"

enum { OUTER_BUFFER, OUTER_CANCEL_TYPE };

extern const long __llstr_uses___gcc_personality_v0;

static _Thread_local __pthread_unwind_buf_t *innermost;
static _Thread_local void *exit_result;
static _Thread_local bool disabled, asynchronous;

bool __llstr_cancel_enabled(void)
{
    return !disabled;
}

bool __llstr_cancel_pending(void)
{
    struct handle *self = __llstr_self();
    return !disabled && LOAD(&self->cancel_requested);
}

static _Noreturn void run_next_handler(void)
{
    __pthread_unwind_buf_t *buffer = innermost;
    if (!buffer)
        __llstr_end_thread(exit_result);
    innermost = buffer->__pad[OUTER_BUFFER];
    __llstr_longjmp(*(unsigned long *)buffer, 1);
}

/* Lets other threads know whether a request would have to act at any instruction. */
static void publish_mode(void)
{
    struct handle *self = __llstr_self();
    if (__llstr_uses_pthread_cancel)
        STORE(&self->cancels_at_once, asynchronous && !disabled);
}

void __llstr_unwind(void *result)
{
    if (__llstr_uses___gcc_personality_v0)
        UNSUPPORTED("a thread exits or is cancelled in code compiled with -fexceptions");
    if (__llstr_uses_pthread_cancel) {
        disabled = true;
        if (asynchronous)
            publish_mode();
    }
    exit_result = result;
    run_next_handler();
}

void __pthread_unwind_next(__pthread_unwind_buf_t *buffer)
{
    (void)buffer;
    run_next_handler();
}

void __pthread_register_cancel(__pthread_unwind_buf_t *buffer)
{
    buffer->__pad[OUTER_BUFFER] = innermost;
    innermost = buffer;
}

void __pthread_unregister_cancel(__pthread_unwind_buf_t *buffer)
{
    innermost = buffer->__pad[OUTER_BUFFER];
}

static void set_mode(bool disable, bool at_once)
{
    bool changes = (at_once && !disable) != (asynchronous && !disabled);
    disabled = disable;
    asynchronous = at_once;
    if (changes)
        publish_mode();
    if (asynchronous)
        cancellation_point();
}

void __pthread_register_cancel_defer(__pthread_unwind_buf_t *buffer)
{
    buffer->__pad[OUTER_CANCEL_TYPE] = asynchronous ? buffer : NULL;
    set_mode(disabled, false);
    __pthread_register_cancel(buffer);
}

void __pthread_unregister_cancel_restore(__pthread_unwind_buf_t *buffer)
{
    __pthread_unregister_cancel(buffer);
    set_mode(disabled, buffer->__pad[OUTER_CANCEL_TYPE] != NULL);
}

int pthread_setcancelstate(int state, int *old)
{
    if (state != PTHREAD_CANCEL_ENABLE && state != PTHREAD_CANCEL_DISABLE)
        return EINVAL;
    if (old)
        *old = disabled ? PTHREAD_CANCEL_DISABLE : PTHREAD_CANCEL_ENABLE;
    set_mode(state == PTHREAD_CANCEL_DISABLE, asynchronous);
    return 0;
}

int pthread_setcanceltype(int type, int *old)
{
    if (type != PTHREAD_CANCEL_DEFERRED && type != PTHREAD_CANCEL_ASYNCHRONOUS)
        return EINVAL;
    if (old)
        *old = asynchronous ? PTHREAD_CANCEL_ASYNCHRONOUS : PTHREAD_CANCEL_DEFERRED;
    set_mode(disabled, type == PTHREAD_CANCEL_ASYNCHRONOUS);
    return 0;
}

void pthread_testcancel(void)
{
    cancellation_point();
}

int pthread_cancel(pthread_t thread)
{
    struct handle *target = open_handle(thread);
    if (target->cancels_at_once && target != __llstr_self() && !(target->state & LLSTR_FINISHED))
        UNSUPPORTED("cancelling a thread whose type is PTHREAD_CANCEL_ASYNCHRONOUS");
    target->cancel_requested = true;
    if (target->waits_on && __llstr_wake(target->waits_on, 0, target) > 0)
        target->woken_to_cancel = true;
    __llstr_atomic_end();
    if (target == __llstr_self() && asynchronous)
        cancellation_point();
    return 0;
}
