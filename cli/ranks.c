#include "ranks.h"

#include "cluster.h"
#include "watch.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define MODULE "llstr-mpi.so"

/* A follower has a time limit too, in case it is deep in a superstep; but rank 0 is to be first. */
#define LATER_SECONDS 0.2

enum { VERSION_CELLS = 8, POLL_MICROSECONDS = 10000 };

/* Beside the program in a build tree, or else where it is installed. NULL if there is none. */
static char *find_module(void)
{
    static const char *const folders[] = {".", LLSTR_MODULE_DIR};
    char *program = realpath("/proc/self/exe", NULL);
    char *path = NULL;
    for (size_t i = 0; program && !path && i < COUNT_OF(folders); i++) {
        path = format_text("%.*s/%s/" MODULE, (int)(strrchr(program, '/') - program), program,
                           folders[i]);
        if (access(path, F_OK) != 0) {
            free(path);
            path = NULL;
        }
    }
    free(program);
    return path;
}

static struct transport *open_transport(char **error)
{
    char *path = find_module();
    if (!path) {
        *error = format_text("--mpi needs the module " MODULE ", which this llstr lacks; install "
                             "MPI (on Debian and Ubuntu, libopenmpi-dev) and build llstr again");
        return NULL;
    }
    /* MPI's own plug-ins look for its symbols. */
    void *module = dlopen(path, RTLD_NOW | RTLD_GLOBAL);
    free(path);
    struct transport *(*open_module)(void) = NULL;
    *(void **)&open_module = module ? dlsym(module, "llstr_transport_open") : NULL;
    if (!open_module) {
        *error = format_text("--mpi cannot load MPI: %s", dlerror());
        return NULL;
    }
    struct transport *transport = open_module();
    if (!transport)
        *error = format_text("--mpi needs an MPI library that allows threads");
    return transport;
}

/* Ranks send each other records as they lie in memory. */
static char *compare_versions(struct transport *transport)
{
    uint32_t version[VERSION_CELLS] = {0};
    memcpy(version, LLSTR_VERSION, sizeof LLSTR_VERSION);
    message_t all = {0};
    transport->gather(transport, &(message_t){version, VERSION_CELLS, VERSION_CELLS}, &all);
    char *error = NULL;
    for (size_t rank = 1; rank < transport->size && !error; rank++) {
        const uint32_t *other = all.items + rank * VERSION_CELLS;
        if (memcmp(other, all.items, sizeof version) != 0)
            error = format_text("rank 0 runs llstr %s, but rank %zu runs llstr %s",
                                (const char *)all.items, rank, (const char *)other);
    }
    free(all.items);
    return error;
}

void ranks_join(struct options *options)
{
    /* MPI starts threads, and signals are for the watch. */
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    char *error = NULL;
    options->transport = open_transport(&error);
    pthread_sigmask(SIG_SETMASK, &before, NULL);

    if (options->transport)
        error = compare_versions(options->transport);
    if (options->error)
        free(error);
    else
        options->error = error;
    /* mpirun gives a rank a terminal, wherever its own output goes. */
    if (options->colour == COLOUR_AUTO)
        options->colour = COLOUR_NEVER;
}

uint64_t ranks_share_of_memory(const struct transport *transport, uint64_t bytes)
{
    return transport ? bytes / transport->neighbours : bytes;
}

/* A launcher that binds each rank to cores of its own has divided them already. */
unsigned ranks_share_of_cores(const struct transport *transport, unsigned cores)
{
    if (!transport)
        return cores;
    long share = sysconf(_SC_NPROCESSORS_ONLN) / transport->neighbours;
    return share < 1 ? 1 : share < cores ? (unsigned)share : cores;
}

/* A follower that left first would have the launcher kill rank 0 before its report. */
static int outlast_leader(void *context, const char *reason)
{
    (void)reason;
    const struct watch *watch = context;
    while (!watch->is_over)
        usleep(POLL_MICROSECONDS);
    return EXIT_SUCCESS;
}

void ranks_follow(const struct options *options)
{
    struct watch watch = {.timeout = options->timeout > 0 ? options->timeout + LATER_SECONDS : 0,
                          .give_up = outlast_leader,
                          .context = &watch};
    /* Without a watch, rank 0 still stops it between supersteps. */
    (void)watch_start(&watch);
    struct engine_options own = options->engine;
    own.stop = &watch.stop;
    cluster_serve(options->transport, &own);
    options->transport->close(options->transport);
    watch_end(&watch);
}

void ranks_dismiss(struct transport *transport)
{
    if (!transport)
        return;
    cluster_dismiss(transport);
    transport->close(transport);
}
