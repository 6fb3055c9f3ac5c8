/* Compares every reduction with the unreduced search on generated programs. */
#include "batch.h"
#include "support.h"
#include "themes.h"

#include <ctype.h>
#include <errno.h>
#include <getopt.h>
#include <inttypes.h>
#include <malloc.h>
#include <stdlib.h>

enum { BATCH_SIZE = 300, EXIT_TROUBLE = 2 };

static const char usage[] =
    "usage: differential [OPTION...]\n"
    "  --first=SEED    the first seed (0)\n"
    "  --count=N       how many seeds (300)\n"
    "  --theme=N       only those of one theme\n"
    "  --max-states=N  skip a program with this many unreduced states (20000)\n"
    "  --seconds=N     fail a program that takes this long (300)\n"
    "  --warm-up       keep the random scheduling before each search\n"
    "  --print=SEED    write one program for llstr, and check nothing\n";

struct settings {
    uint64_t first, count, theme, max_states, seconds;
    bool helps, prints, has_theme, warms_up;
};

static bool parse_number(const char *text, uint64_t *number)
{
    char *end;
    errno = 0;
    *number = strtoull(text, &end, 10);
    return isdigit((unsigned char)*text) && !*end && !errno;
}

static bool parse_settings(int argc, char **argv, struct settings *settings)
{
    static const struct option options[] = {{"first", required_argument, NULL, 'f'},
                                            {"count", required_argument, NULL, 'c'},
                                            {"theme", required_argument, NULL, 't'},
                                            {"max-states", required_argument, NULL, 'm'},
                                            {"print", required_argument, NULL, 'p'},
                                            {"warm-up", no_argument, NULL, 'w'},
                                            {"help", no_argument, NULL, 'h'},
                                            {"seconds", required_argument, NULL, 's'},
                                            {0}};
    for (int option; (option = getopt_long(argc, argv, "", options, NULL)) != -1;) {
        if (option == 'h')
            return settings->helps = true;
        settings->prints |= option == 'p';
        settings->has_theme |= option == 't';
        settings->warms_up |= option == 'w';
        uint64_t *number = option == 'c'   ? &settings->count
                           : option == 't' ? &settings->theme
                           : option == 'm' ? &settings->max_states
                           : option == 's' ? &settings->seconds
                                           : &settings->first;
        if (option == '?' || (option != 'w' && !parse_number(optarg, number)))
            return false;
    }
    return optind == argc && settings->theme < THEME_COUNT && settings->max_states > 0;
}

static struct trial make_trial(const struct settings *settings, uint64_t seed)
{
    struct trial trial = trial_of_seed(seed);
    trial.options.max_states = settings->max_states;
    trial.options.no_warm_up = !settings->warms_up;
    trial.seconds = (unsigned)settings->seconds;
    return trial;
}

/* A replay reads the source again, so such a program gets a file of its own. */
static char *run_seeds(const struct settings *settings, struct tally *tally)
{
    struct trial batch[BATCH_SIZE];
    size_t count = 0;
    char *error = NULL;
    for (uint64_t i = 0; i < settings->count && !error; i++) {
        struct trial trial = make_trial(settings, settings->first + i);
        if (settings->has_theme && trial.seed % THEME_COUNT != settings->theme)
            continue;
        if (trial.replays) {
            error = batch_run(&trial, 1, tally);
            continue;
        }
        batch[count++] = trial;
        if (count == BATCH_SIZE) {
            error = batch_run(batch, count, tally);
            count = 0;
        }
    }
    return count > 0 && !error ? batch_run(batch, count, tally) : error;
}

static void print_tally(const struct tally *tally)
{
    const uint64_t *kind = tally->with_kind, *cause = tally->with_cause, *states = tally->states;
    printf("%" PRIu64 " findings; programs with: assertion %" PRIu64 ", race %" PRIu64
           ", memory %" PRIu64 ", misuse %" PRIu64 ", undefined %" PRIu64 ", wait cycle %" PRIu64
           ", all blocked %" PRIu64 ", stuck %" PRIu64 "\n",
           tally->findings, kind[FINDING_ASSERTION], kind[FINDING_DATA_RACE], kind[FINDING_MEMORY],
           kind[FINDING_SYNC_MISUSE], kind[FINDING_UNDEFINED], cause[CAUSE_WAIT_CYCLE],
           cause[CAUSE_ALL_BLOCKED], cause[CAUSE_STUCK]);
    printf("states: none %" PRIu64 ", tr %" PRIu64 ", spor %" PRIu64 ", str %" PRIu64
           ", str+por %" PRIu64 "\n",
           states[REDUCTION_NONE], states[REDUCTION_TR], states[REDUCTION_SPOR],
           states[REDUCTION_STR], states[REDUCTION_STR_POR]);
    printf("%" PRIu64 " programs compared (%" PRIu64 " replayed), %" PRIu64 " skipped, %" PRIu64
           " differ\n",
           tally->compared, tally->replayed, tally->skipped, tally->differing);
}

static void print_usage(FILE *out)
{
    fputs(usage, out);
    for (unsigned theme = 0; theme < THEME_COUNT; theme++)
        fprintf(out, "  theme %2u: %s\n", theme, themes[theme].name);
}

int main(int argc, char **argv)
{
    struct settings settings = {.count = 300, .max_states = 20000, .seconds = 300};
    if (!parse_settings(argc, argv, &settings)) {
        print_usage(stderr);
        return EXIT_TROUBLE;
    }
    if (settings.helps) {
        print_usage(stdout);
        return EXIT_SUCCESS;
    }
    if (settings.prints) {
        struct trial trial = make_trial(&settings, settings.first);
        write_alone(stdout, &trial);
        return fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_TROUBLE;
    }
    setvbuf(stdout, NULL, _IOLBF, 0);
    /* Thousands of tiny searches would otherwise spend their time on page faults. */
    mallopt(M_TRIM_THRESHOLD, 1 << 28);
    mallopt(M_MMAP_THRESHOLD, 1 << 25);
    struct tally tally = {0};
    char *error = run_seeds(&settings, &tally);
    if (error) {
        fprintf(stderr, "differential: %s\n", error);
        free(error);
        return EXIT_TROUBLE;
    }
    print_tally(&tally);
    if (tally.skipped >= tally.compared)
        puts("too few programs were compared");
    return tally.differing == 0 && tally.skipped < tally.compared ? EXIT_SUCCESS : EXIT_FAILURE;
}
