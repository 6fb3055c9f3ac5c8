/* run_programs FILE... [-- LLSTR-OPTIONS]
 *
 * Compiles each test program once and checks it in every mode, against what it says about itself
 * (see expectation.h). A --reduction among the options leaves only that mode. */
#include "check.h"
#include "compare.h"

#include <fcntl.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { SECONDS_FOR_A_PROGRAM = 240 };

struct trial {
    const char *path;
    struct expectation expectation;
    struct options options;
    struct watch watch;
    struct compilation compilation;
    bool is_explained; /* one report is enough for a program that fails in every mode */
};

/* Takes over the report. */
static bool judge(struct trial *trial, struct report *report)
{
    const struct engine_options *engine = &trial->options.engine;
    char *fault = compare_report(&trial->expectation, engine, report);
    report_free(report);
    if (!fault)
        return true;
    char *mode = mode_name(engine->reduction);
    int length = (int)(trial->is_explained ? strcspn(fault, "\n") : strlen(fault));
    printf("%s --reduction=%s%s%s: %.*s\n", trial->path, mode,
           engine->no_warm_up ? " --no-warm-up" : "",
           engine->shares_early ? ", as a large search" : "", length, fault);
    trial->is_explained = true;
    free(mode);
    free(fault);
    return false;
}

static bool run_once(struct trial *trial, enum reduction mode, bool no_warm_up)
{
    trial->options.engine.reduction = mode;
    trial->options.engine.no_warm_up = no_warm_up;
    struct report report = {0};
    check_entries(&trial->options, &trial->watch, &trial->compilation, &report);
    return judge(trial, &report);
}

/* Recall and repairs leave a small search alone. */
static bool run_as_large_search(struct trial *trial, enum reduction mode)
{
    trial->options.engine.shares_early = true;
    bool passed = run_once(trial, mode, true);
    trial->options.engine.shares_early = false;
    return passed;
}

static bool creates_threads(struct compilation *compilation)
{
    char *error = NULL;
    struct program *program = frontend_lower(compilation, compilation->entries.items[0], &error);
    free(error);
    if (!program)
        return false;
    bool found = compilation->entries.count > 1;
    for (uint32_t i = 0; i < program->action_count; i++)
        found |= program->actions[i].opcode == OP_CREATE;
    program_free(program);
    return found;
}

static bool is_given(const word_list *words, const char *option)
{
    for (size_t i = 0; i < words->count; i++)
        if (strncmp(words->items[i], option, strlen(option)) == 0)
            return true;
    return false;
}

static bool run_modes(struct trial *trial, const word_list *words)
{
    unsigned modes = trial->expectation.modes;
    if (is_given(words, "--reduction"))
        modes &= 1U << trial->options.engine.reduction;
    bool may_warm_up = !trial->options.engine.no_warm_up;
    bool is_concurrent = creates_threads(&trial->compilation);
    bool passed = true;
    for (unsigned mode = 0; mode < MODE_COUNT; mode++) {
        if (!(modes >> mode & 1))
            continue;
        passed &= run_once(trial, mode, true);
        bool is_last = modes >> mode == 1;
        if (may_warm_up && (is_concurrent || is_last))
            passed &= run_once(trial, mode, false);
        if (is_concurrent && is_last)
            passed &= run_as_large_search(trial, mode);
    }
    return passed;
}

static void append_words(word_list *words, const word_list *more)
{
    for (size_t i = 0; i < more->count; i++)
        ARRAY_PUSH(*words, more->items[i]);
}

static bool run_trial(struct trial *trial, const word_list *extra)
{
    const char *slash = strrchr(trial->path, '/');
    word_list words = {0};
    ARRAY_PUSH(words, slash ? slash + 1 : trial->path);
    ARRAY_PUSH(words, "--jobs=1");
    ARRAY_PUSH(words, "--max-memory=4G");
    append_words(&words, extra);
    append_words(&words, &trial->expectation.flags);
    options_parse(&trial->options, words.count, words.items);

    bool passed = false;
    struct report report = {0};
    if (trial->options.error)
        printf("%s: %s\n", trial->path, trial->options.error);
    else if (check_compile(&trial->options, &trial->watch, &trial->compilation, &report))
        passed = run_modes(trial, &words);
    else
        passed = judge(trial, &report);
    compilation_free(&trial->compilation);
    options_free(&trial->options);
    free(words.items);
    return passed;
}

static bool run_program(const char *path, const word_list *extra)
{
    struct trial trial = {.path = path};
    const char *error = expectation_read(&trial.expectation, path);
    char *folder = format_text("%s", path);
    if (!error && chdir(dirname(folder)) != 0)
        error = "cannot enter its folder";
    if (error)
        printf("%s: %s\n", path, error);
    alarm(SECONDS_FOR_A_PROGRAM);
    bool passed = !error && (trial.expectation.is_part || run_trial(&trial, extra));
    free(folder);
    expectation_free(&trial.expectation);
    return passed;
}

int main(int count, char **words)
{
    setlinebuf(stdout);
    int end = 1;
    while (end < count && strcmp(words[end], "--") != 0)
        end++;
    int home = open(".", O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (end == 1 || home < 0) {
        fputs("usage: run_programs FILE... [-- LLSTR-OPTIONS]\n", stderr);
        return 2;
    }
    word_list extra = {0};
    for (int i = end + 1; i < count; i++)
        ARRAY_PUSH(extra, words[i]);
    int failures = 0;
    for (int i = 1; i < end; i++)
        failures += fchdir(home) != 0 || !run_program(words[i], &extra);
    printf("%d passed, %d failed\n", end - 1 - failures, failures);
    free(extra.items);
    return failures > 0;
}
