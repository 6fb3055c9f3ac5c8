/* Child processes that turn one input into bitcode. They talk through pipes, and never outlive the
 * call that starts them. */
#ifndef LLSTR_JOBS_H
#define LLSTR_JOBS_H

#include "frontend.h"

#include <sys/types.h>

enum { JOB_OUTPUT, JOB_MESSAGES, JOB_STREAMS };

struct job {
    /* Runs in the child, and returns its exit status. */
    int (*run)(const void *argument);
    const void *argument;

    ARRAY(char) streams[JOB_STREAMS]; /* each is followed by a NUL */
    int status;                       /* as from waitpid */
    int start_error;                  /* an errno value, if there never was a child */
    pid_t child;
    int pipes[JOB_STREAMS];
};

struct batch {
    struct job *jobs;
    size_t count;
    size_t started, running; /* zero at first */
};

/* Starts as many jobs as there are cores. */
void batch_start(struct batch *batch);
/* Runs them all to their end. Returns false, with none left running, if `stop` was set. */
bool batch_finish(struct batch *batch, const atomic_int *stop);
void job_free(struct job *job);

#endif
