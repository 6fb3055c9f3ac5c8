/* A thread that turns the time limit and signals into a stop flag, and ends the run itself if the
 * flag goes unheeded, as it does inside LLVM or in a read from a pipe. */
#ifndef LLSTR_WATCH_H
#define LLSTR_WATCH_H

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>

struct watch {
    /* The caller sets these three and zeroes the rest. */
    double timeout; /* 0: none */
    /* Writes a report on the watching thread, and returns the exit code. */
    int (*give_up)(void *context, const char *reason);
    void *context;

    atomic_int stop; /* 0, or the signal; SIGALRM for the time limit */
    atomic_bool is_patient, is_claimed, is_over;
    bool has_thread;
    pthread_t thread;
    sigset_t signals;
};

/* Call it before any other thread exists. Returns 0 or an errno value. */
int watch_start(struct watch *watch);
/* From now on a stopped run gets seconds and not a moment to end: it has findings to lose. */
void watch_be_patient(struct watch *watch);
/* Takes the right to write the report. Does not return if the watch has already given up. */
void watch_claim(struct watch *watch);
void watch_end(struct watch *watch);

/* Why the run was stopped, for the caller to free. */
char *watch_reason(const struct watch *watch);

#endif
