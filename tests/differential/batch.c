#include "batch.h"

#include "frontend.h"
#include "generator.h"
#include "statements.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

void write_alone(FILE *out, const struct trial *trial)
{
    fputs("// flags: ", out);
    trial_write_flags(trial, out);
    fprintf(out, "\n%s", statement_prelude);
    write_functions(out, trial->seed, "main");
    write_probe(out);
}

static void write_together(FILE *out, const struct trial *trials, size_t count)
{
    unsigned first_line = 2;
    for (const char *next = statement_prelude; *next; next++)
        first_line += *next == '\n';
    fputs(statement_prelude, out);
    for (size_t i = 0; i < count; i++) {
        char *entry = format_text("main_%zu", i);
        fprintf(out, "#line %u\n", first_line);
        write_functions(out, trials[i].seed, entry);
        free(entry);
    }
    write_probe(out);
}

/* What a child process leaves for its parent, even if it crashes. */
struct progress {
    struct tally tally;
    size_t next;
};

_Noreturn static void run_trials(struct compilation *compilation, const struct trial *trials,
                                 size_t count, struct progress *progress)
{
    for (; progress->next < count; progress->next++) {
        alarm(trials[progress->next].seconds);
        char *entry = count > 1 ? format_text("main_%zu", progress->next) : format_text("main");
        char *error = NULL;
        struct program *program = frontend_lower(compilation, entry, &error);
        if (!program) {
            puts(error);
            _exit(EXIT_FAILURE);
        }
        trial_run(&trials[progress->next], program, &progress->tally);
        program_free(program);
        free(entry);
    }
    _exit(EXIT_SUCCESS);
}

/* In a child process, so that a crash or a hang names its seed and spares the other trials. */
static char *run_apart(struct compilation *compilation, const struct trial *trials, size_t count,
                       struct tally *tally)
{
    struct progress *progress =
        mmap(NULL, sizeof *progress, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (progress == MAP_FAILED)
        return format_text("cannot map memory: %s", strerror(errno));
    progress->tally = *tally;
    char *error = NULL;
    while (progress->next < count && !error) {
        pid_t child = fork();
        if (child == 0)
            run_trials(compilation, trials, count, progress);
        int status = 0;
        if (child < 0 || waitpid(child, &status, 0) < 0) {
            error = format_text("cannot run a trial: %s", strerror(errno));
        } else if (progress->next < count) {
            printf("seed %" PRIu64 ": %s\n", trials[progress->next++].seed,
                   WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : "the trial failed");
            progress->tally.differing++;
        }
    }
    *tally = progress->tally;
    munmap(progress, sizeof *progress);
    return error;
}

static char *check_file(const char *path, const struct trial *trials, size_t count,
                        struct tally *tally)
{
    const char *quiet = "-w";
    struct frontend_options options = {.files = &path,
                                       .file_count = 1,
                                       .clang_flags = &quiet,
                                       .clang_flag_count = 1,
                                       .entry = count > 1 ? "main_*" : NULL};
    struct compilation compilation;
    frontend_compile(&options, &compilation);
    char *error = compilation.error ? format_text("%s", compilation.error)
                                    : run_apart(&compilation, trials, count, tally);
    compilation_free(&compilation);
    return error;
}

char *batch_run(const struct trial *trials, size_t count, struct tally *tally)
{
    const char *folder = getenv("TMPDIR");
    char *path = format_text("%s/llstr-differential-XXXXXX.c", folder ? folder : "/tmp");
    int descriptor = mkstemps(path, 2);
    FILE *out = descriptor < 0 ? NULL : fdopen(descriptor, "w");
    if (out && count > 1)
        write_together(out, trials, count);
    else if (out)
        write_alone(out, trials);
    char *error = out && fclose(out) == 0
                      ? check_file(path, trials, count, tally)
                      : format_text("cannot write %s: %s", path, strerror(errno));
    if (descriptor >= 0)
        unlink(path);
    free(path);
    return error;
}
