#include "clang/jobs.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MAX_RUNNING = 32, POLL_MILLISECONDS = 20, READ_SIZE = 1 << 16 };

/* The child gets a process group of its own: the terminal's signals are the parent's to handle, and
 * whatever the child starts can be killed with it. */
static _Noreturn void become_child(const struct job *job, int ends[JOB_STREAMS][2])
{
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    setpgid(0, 0);
    /* If the parent's own streams are closed, a pipe may have their numbers. */
    int output = fcntl(ends[JOB_OUTPUT][1], F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    int messages = fcntl(ends[JOB_MESSAGES][1], F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    dup2(output, STDOUT_FILENO);
    dup2(messages, STDERR_FILENO);
    _exit(job->run(job->argument));
}

static bool start(struct job *job)
{
    int ends[JOB_STREAMS][2] = {{-1, -1}, {-1, -1}};
    bool has_pipes = !pipe2(ends[JOB_OUTPUT], O_CLOEXEC) && !pipe2(ends[JOB_MESSAGES], O_CLOEXEC);
    job->child = has_pipes ? fork() : -1;
    if (job->child == 0)
        become_child(job, ends);
    job->start_error = job->child < 0 ? errno : 0;
    for (int stream = 0; stream < JOB_STREAMS; stream++) {
        ARRAY_RESERVE(job->streams[stream], 1);
        job->pipes[stream] = ends[stream][0];
        if (ends[stream][1] >= 0)
            close(ends[stream][1]);
        if (job->start_error && ends[stream][0] >= 0)
            close(ends[stream][0]);
    }
    job->child = job->start_error ? 0 : job->child;
    return job->child;
}

void batch_start(struct batch *batch)
{
    cpu_set_t usable;
    size_t cores = sched_getaffinity(0, sizeof usable, &usable) ? 1 : (size_t)CPU_COUNT(&usable);
    while (batch->started < batch->count && batch->running < cores && batch->running < MAX_RUNNING)
        batch->running += start(&batch->jobs[batch->started++]);
}

static void close_stream(struct job *job, int stream)
{
    if (job->pipes[stream] >= 0)
        close(job->pipes[stream]);
    job->pipes[stream] = -1;
}

static void reap(struct batch *batch, struct job *job)
{
    while (waitpid(job->child, &job->status, 0) < 0 && errno == EINTR)
        continue;
    job->child = 0;
    batch->running--;
}

static void receive(struct batch *batch, struct job *job, int stream)
{
    ARRAY_RESERVE(job->streams[stream], job->streams[stream].count + READ_SIZE + 1);
    ssize_t count = read(job->pipes[stream],
                         job->streams[stream].items + job->streams[stream].count, READ_SIZE);
    if (count > 0)
        job->streams[stream].count += (size_t)count;
    else if (count == 0 || errno != EINTR)
        close_stream(job, stream);
    if (job->pipes[JOB_OUTPUT] < 0 && job->pipes[JOB_MESSAGES] < 0)
        reap(batch, job);
}

static void wait_for_news(struct batch *batch)
{
    struct pollfd waits[MAX_RUNNING * JOB_STREAMS];
    struct job *owners[MAX_RUNNING * JOB_STREAMS];
    nfds_t count = 0;
    for (struct job *job = batch->jobs; job < batch->jobs + batch->started; job++) {
        for (int stream = 0; job->child && stream < JOB_STREAMS; stream++) {
            owners[count] = job;
            waits[count++] = (struct pollfd){.fd = job->pipes[stream], .events = POLLIN};
        }
    }
    if (poll(waits, count, POLL_MILLISECONDS) <= 0)
        return;
    for (nfds_t i = 0; i < count; i++)
        if (waits[i].revents)
            receive(batch, owners[i], (int)(i % JOB_STREAMS));
}

static void kill_all(struct batch *batch)
{
    for (struct job *job = batch->jobs; job < batch->jobs + batch->started; job++) {
        if (!job->child)
            continue;
        kill(job->child, SIGKILL); /* it may not have its group yet */
        kill(-job->child, SIGKILL);
        for (int stream = 0; stream < JOB_STREAMS; stream++)
            close_stream(job, stream);
        reap(batch, job);
    }
}

bool batch_finish(struct batch *batch, const atomic_int *stop)
{
    while (batch->running || batch->started < batch->count) {
        if (stop && atomic_load(stop)) {
            kill_all(batch);
            return false;
        }
        wait_for_news(batch);
        batch_start(batch);
    }
    return true;
}

void job_free(struct job *job)
{
    for (int stream = 0; stream < JOB_STREAMS; stream++)
        free(job->streams[stream].items);
}
