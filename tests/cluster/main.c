/* mpirun -n P compare_ranks FILE... [-- LLSTR-OPTIONS]
 * compare_ranks --threads=P FILE... [-- LLSTR-OPTIONS]
 *
 * Checks that P ranks find what one process finds, in each of a test program's modes. */
#include "check.h"
#include "comparison.h"
#include "expectation.h"
#include "ranks.h"
#include "threads.h"

#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

struct session {
    struct transport *transport;
    word_list words; /* for every program */
    struct totals totals;
};

static void complain(struct session *session, const char *path, const char *cause)
{
    printf("%s: %s\n", path, cause);
    session->totals.differing++;
}

/* The warm-up finds shallow bugs before the ranks have a say, so only the last mode has one too. */
static void compare_modes(struct session *session, const char *path, unsigned modes,
                          const struct program *program, const struct options *options)
{
    struct engine_options engine = options->engine;
    engine.shares_early = true;
    for (unsigned run = 0; run <= MODE_COUNT; run++) {
        engine.no_warm_up = run < MODE_COUNT || options->engine.no_warm_up;
        if (run < MODE_COUNT ? !(modes >> run & 1) : engine.no_warm_up)
            continue;
        engine.reduction = run < MODE_COUNT ? run : engine.reduction;
        char *difference = compare_searches(session->transport, program, &engine, &session->totals);
        char *mode = mode_name(engine.reduction);
        if (difference)
            printf("%s --reduction=%s%s: %s\n", path, mode,
                   engine.no_warm_up ? " --no-warm-up" : "", difference);
        free(mode);
        free(difference);
    }
}

static void compare_entries(struct session *session, const char *path,
                            const struct expectation *expectation, const struct options *options)
{
    struct compilation compilation = {0};
    struct report report = {0};
    if (!check_compile(options, &(struct watch){0}, &compilation, &report) &&
        strcmp(expectation->outcome, "error") != 0)
        complain(session, path, compilation.error);
    for (size_t i = 0; !compilation.error && i < compilation.entries.count; i++) {
        char *error = NULL;
        struct program *program =
            frontend_lower(&compilation, compilation.entries.items[i], &error);
        if (program) {
            compare_modes(session, path, expectation->modes, program, options);
            program_free(program);
        }
        free(error);
    }
    report_free(&report);
    compilation_free(&compilation);
}

static void compare_file(struct session *session, const char *path)
{
    struct expectation expectation = {0};
    const char *error = expectation_read(&expectation, path);
    char *folder = format_text("%s", path);
    if (error || chdir(dirname(folder)) != 0) {
        complain(session, path, error ? error : "cannot enter its folder");
    } else if (!expectation.is_part) {
        size_t common = session->words.count;
        ARRAY_PUSH(session->words, path);
        for (size_t i = 0; i < expectation.flags.count; i++)
            ARRAY_PUSH(session->words, expectation.flags.items[i]);
        struct options options;
        options_parse(&options, session->words.count, session->words.items);
        if (options.error)
            complain(session, path, options.error);
        else
            compare_entries(session, path, &expectation, &options);
        options_free(&options);
        session->words.count = common;
    }
    free(folder);
    expectation_free(&expectation);
}

static int lead(struct session *session, char **paths, int count)
{
    for (int i = 0; i < count; i++)
        if (paths[i][0] == '/')
            compare_file(session, paths[i]);
        else
            complain(session, paths[i], "the path must be absolute");
    const struct totals *totals = &session->totals;
    printf("%u ranks, %d files: %u searches with %zu findings, %u proofs counted, %u skipped, "
           "%u differ\n",
           session->transport->size, count, totals->searches, totals->findings, totals->counted,
           totals->skipped, totals->differing);
    ranks_dismiss(session->transport);
    return totals->differing > 0 || totals->skipped >= totals->searches;
}

int main(int count, char **words)
{
    static const char threads_option[] = "--threads=";
    setlinebuf(stdout);
    bool has_threads = count > 1 && strncmp(words[1], threads_option, strlen(threads_option)) == 0;
    int first = 1 + has_threads;
    int end = first;
    while (end < count && strcmp(words[end], "--") != 0)
        end++;
    struct session session = {0};
    ARRAY_PUSH(session.words, "--max-memory=4G");
    ARRAY_PUSH(session.words, "--max-states=100000");
    for (int i = end + 1; i < count; i++)
        ARRAY_PUSH(session.words, words[i]);

    /* Only the followers use these options, which name no file. */
    struct options own;
    options_parse(&own, session.words.count, session.words.items);
    free(own.error);
    own.error = NULL;
    if (has_threads)
        own.transport = threads_start(
            (unsigned)strtoul(words[1] + strlen(threads_option), NULL, 10), &own.engine);
    else
        ranks_join(&own);
    session.transport = own.transport;

    int code = own.error ? EXIT_FAILURE : EXIT_SUCCESS;
    if (own.error)
        puts(own.error);
    else if (ranks_is_follower(own.transport))
        ranks_follow(&own);
    else
        code = lead(&session, words + first, end - first);
    options_free(&own);
    free(session.words.items);
    return code;
}
