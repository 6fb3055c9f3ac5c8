#include "watch.h"

#include "engine.h"
#include "support.h"

#include <stdlib.h>
#include <unistd.h>

#define GRACE_SECONDS 0.8
#define PATIENT_SECONDS 10.0
#define LONGEST_WAIT 86400.0

/* The next signal, or 0 once the deadline has passed or the watch is over. */
static int await_signal(struct watch *watch, double deadline)
{
    while (!watch->is_over) {
        double left = deadline - seconds_now();
        if (left <= 0)
            break;
        left = left < LONGEST_WAIT ? left : LONGEST_WAIT;
        struct timespec span = {.tv_sec = (time_t)left};
        span.tv_nsec = (long)((left - (double)span.tv_sec) * 1e9);
        int signal = sigtimedwait(&watch->signals, NULL, &span);
        if (signal > 0 && !watch->is_over)
            return signal;
    }
    return 0;
}

/* Further signals change nothing: timeout(1) and many supervisors send theirs twice. */
static void linger(struct watch *watch, double seconds)
{
    double deadline = seconds_now() + seconds;
    while (await_signal(watch, deadline))
        ;
}

static void *keep_watch(void *context)
{
    struct watch *watch = context;
    double never = __builtin_inf();
    int signal = await_signal(watch, watch->timeout > 0 ? seconds_now() + watch->timeout : never);
    if (watch->is_over)
        return NULL;
    watch->stop = signal ? signal : SIGALRM;
    linger(watch, GRACE_SECONDS);
    if (watch->is_patient)
        linger(watch, PATIENT_SECONDS);
    if (!atomic_exchange(&watch->is_claimed, true)) {
        char *reason = watch_reason(watch);
        _exit(watch->give_up(watch->context, reason));
    }
    /* The report is being written. A slow reader may outlast the time limit, but not a signal. */
    if (!signal)
        await_signal(watch, never);
    linger(watch, GRACE_SECONDS);
    if (!watch->is_over)
        _exit(VERDICT_ERROR);
    return NULL;
}

int watch_start(struct watch *watch)
{
    /* A write that fails is to say so, and not to kill. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    /* Whoever started us may have ignored it, and then Clang's exit code would be lost. */
    signal(SIGCHLD, SIG_DFL);

    sigemptyset(&watch->signals);
    sigaddset(&watch->signals, SIGINT);
    sigaddset(&watch->signals, SIGTERM);
    sigaddset(&watch->signals, SIGXCPU);
    struct sigaction hang_up;
    if (sigaction(SIGHUP, NULL, &hang_up) == 0 && hang_up.sa_handler != SIG_IGN) /* nohup */
        sigaddset(&watch->signals, SIGHUP);
    pthread_sigmask(SIG_BLOCK, &watch->signals, NULL);
    int error = pthread_create(&watch->thread, NULL, keep_watch, watch);
    watch->has_thread = error == 0;
    return error;
}

void watch_be_patient(struct watch *watch)
{
    watch->is_patient = true;
}

void watch_claim(struct watch *watch)
{
    if (atomic_exchange(&watch->is_claimed, true))
        pthread_join(watch->thread, NULL); /* which ends the process */
}

void watch_end(struct watch *watch)
{
    if (!watch->has_thread)
        return;
    watch->is_over = true;
    pthread_kill(watch->thread, SIGINT);
    pthread_join(watch->thread, NULL);
}

char *watch_reason(const struct watch *watch)
{
    switch (watch->stop) {
    case SIGALRM:
        return format_text("the time limit of %g s was reached (--timeout)", watch->timeout);
    case SIGXCPU:
        return format_text("the limit on processor time was reached (SIGXCPU)");
    case SIGINT:
        return format_text("interrupted by SIGINT");
    case SIGHUP:
        return format_text("interrupted by SIGHUP");
    default:
        return format_text("interrupted by SIGTERM");
    }
}
