/* The start and the ends of the process. */
#include "model.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MAX_EXIT_HANDLERS = 64 };

struct exit_handlers {
    unsigned count;
    void (*handlers[MAX_EXIT_HANDLERS])(void);
};

extern const long __llstr_uses_atexit;

static struct exit_handlers at_exit, at_quick;
static char program_name[] = "program";
static char *arguments[] = {program_name, NULL};
char *program_invocation_name = program_name, *program_invocation_short_name = program_name;

static int push_handler(struct exit_handlers *list, void (*handler)(void))
{
    __llstr_atomic_begin();
    if (list->count == MAX_EXIT_HANDLERS)
        __llstr_fail(LLSTR_FAIL_LIMIT, "more than 64 exit handlers", NULL);
    list->handlers[list->count++] = handler;
    __llstr_atomic_end();
    return 0;
}

static void run_handlers(struct exit_handlers *list)
{
    for (;;) {
        __llstr_atomic_begin();
        void (*handler)(void) = list->count ? list->handlers[--list->count] : NULL;
        __llstr_atomic_end();
        if (!handler)
            return;
        handler();
    }
}

int atexit(void (*handler)(void))
{
    return push_handler(&at_exit, handler);
}

int at_quick_exit(void (*handler)(void))
{
    return push_handler(&at_quick, handler);
}

void __llstr_exit(void)
{
    if (__llstr_uses_atexit)
        run_handlers(&at_exit);
    __llstr_destructors();
    __llstr_halt(LLSTR_HALT_EXIT);
}

void __llstr_start(void)
{
    __llstr_constructors();
    if (__llstr_option_reads_arguments)
        ASSUME("the program gets no command-line arguments");
    __llstr_main(1, arguments, &arguments[1]);
    __llstr_exit();
}

void exit(int status)
{
    (void)status;
    __llstr_exit();
}

void quick_exit(int status)
{
    (void)status;
    run_handlers(&at_quick);
    __llstr_halt(LLSTR_HALT_EXIT);
}

void _exit(int status)
{
    (void)status;
    __llstr_halt(LLSTR_HALT_EXIT);
}

void _Exit(int status)
{
    (void)status;
    __llstr_halt(LLSTR_HALT_EXIT);
}

/* By the rules of SV-COMP, only reach_error is an error. */
INLINE void end_silently_for_svcomp(void)
{
    if (__llstr_option_svcomp)
        __llstr_halt(LLSTR_HALT_ASSUMPTION);
}

void abort(void)
{
    end_silently_for_svcomp();
    __llstr_fail(LLSTR_FAIL_ABORT, "abort() was called", NULL);
}

void __assert_fail(const char *expression, const char *file, unsigned line, const char *function)
{
    (void)file, (void)line, (void)function;
    end_silently_for_svcomp();
    __llstr_fail(LLSTR_FAIL_ASSERTION, expression, NULL);
}

void __assert_perror_fail(int error, const char *file, unsigned line, const char *function)
{
    (void)file, (void)line, (void)function;
    end_silently_for_svcomp();
    __llstr_fail(LLSTR_FAIL_ABORT, strerror(error), NULL);
}
