#include "batch.h"

#include "frontend.h"
#include "generator.h"
#include "statements.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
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
    char *error = compilation.error ? format_text("%s", compilation.error) : NULL;
    for (size_t i = 0; i < count && !error; i++) {
        struct program *program =
            frontend_lower(&compilation, compilation.entries.items[i], &error);
        if (!program)
            break;
        trial_run(&trials[i], program, tally);
        program_free(program);
    }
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
