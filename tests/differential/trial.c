#include "trial.h"

#include "report.h"
#include "support.h"

#include <inttypes.h>
#include <stdlib.h>

/* A reduction stores a few states that the unreduced search passes over, but never this many. */
enum { STATE_ALLOWANCE = 10 };

static const char *const mode_names[MODE_COUNT] = {"none", "tr", "spor", "str", "str+por"};

static bool one_in(uint64_t seed, unsigned salt, unsigned count)
{
    return hash_mix(hash_mix(seed, salt), 0) % count == 0;
}

struct trial trial_of_seed(uint64_t seed)
{
    return (struct trial){
        .seed = seed,
        .replays = one_in(seed, 1, 100),
        .options = {.keep_going = true,
                    .no_warm_up = true,
                    .races = one_in(seed, 2, 4) ? RACES_OFF : RACES_ERROR,
                    .no_spurious = one_in(seed, 3, 3),
                    .leaks = one_in(seed, 4, 8),
                    .self_check = one_in(seed, 5, 16),
                    .shares_early = true,
                    .starves_cache = one_in(seed, 7, 4),
                    .jobs = one_in(seed, 6, 8) ? 2 : 1},
    };
}

void trial_write_flags(const struct trial *trial, FILE *out)
{
    const struct engine_options *options = &trial->options;
    fprintf(out, "--keep-going --races=%s%s%s%s", options->races == RACES_OFF ? "off" : "error",
            options->no_warm_up ? " --no-warm-up" : "",
            options->no_spurious ? " --no-spurious" : "", options->leaks ? " --leaks" : "");
}

/* Which threads a deadlock is blamed on depends on the state that shows it first. */
static bool same_fault(const struct fault *a, const struct fault *b)
{
    if (a->kind != b->kind)
        return false;
    if (a->kind == FINDING_DEADLOCK)
        return a->cause == b->cause;
    return (a->action == b->action && a->other_action == b->other_action) ||
           (a->action == b->other_action && a->other_action == b->action);
}

static bool has_fault(const struct search_result *result, const struct fault *fault)
{
    for (size_t i = 0; i < result->finding_count; i++)
        if (same_fault(&result->findings[i].fault, fault))
            return true;
    return false;
}

static void print_heading(const struct trial *trial, enum reduction mode)
{
    bool is_reduced = mode != REDUCTION_NONE;
    printf("seed %" PRIu64 ", %s%s%s: ", trial->seed, mode_names[mode],
           is_reduced && trial->options.jobs > 1 ? " --jobs=2" : "",
           is_reduced && trial->options.self_check ? " --self-check" : "");
}

static void print_fault(const struct program *program, const struct fault *fault)
{
    static const char *const deadlocks[CAUSE_STUCK + 1] = {[CAUSE_WAIT_CYCLE] = "wait cycle",
                                                           [CAUSE_ALL_BLOCKED] = "all blocked",
                                                           [CAUSE_STUCK] = "stuck"};
    printf("%s", deadlocks[fault->cause] ? deadlocks[fault->cause] : fault->text);
    const uint32_t actions[] = {fault->action, fault->other_action};
    for (size_t i = 0; i < COUNT_OF(actions); i++)
        if (actions[i] != NO_ACTION)
            printf(" at %u:%u", program->positions[actions[i]].line,
                   program->positions[actions[i]].column);
    putchar('\n');
}

/* Is each finding of `some` among `all`? */
static bool is_subset(const struct trial *trial, const struct program *program, enum reduction mode,
                      const char *complaint, const struct search_result *some,
                      const struct search_result *all)
{
    for (size_t i = 0; i < some->finding_count; i++) {
        if (has_fault(all, &some->findings[i].fault))
            continue;
        print_heading(trial, mode);
        printf("%s ", complaint);
        print_fault(program, &some->findings[i].fault);
        return false;
    }
    return true;
}

static bool is_complete(const struct trial *trial, enum reduction mode,
                        const struct search_result *result)
{
    if (!result->reason && result->verdict <= VERDICT_VIOLATION)
        return true;
    print_heading(trial, mode);
    printf("ended early: %s\n", result->reason ? result->reason : "no reason given");
    return false;
}

static bool replays(const struct trial *trial, const struct program *program,
                    const struct engine_options *options, const struct search_result *result)
{
    struct report report = {0};
    report_from_search(&report, program, options, &(struct report_options){0}, result);
    size_t count = report.violations.count + report.warnings.count;
    bool holds = report.verdict == result->verdict && count == result->finding_count;
    if (!holds) {
        print_heading(trial, options->reduction);
        printf("%zu of %zu findings replay\n", count, result->finding_count);
    }
    report_free(&report);
    return holds;
}

static bool agrees(const struct trial *trial, const struct program *program, enum reduction mode,
                   const struct search_result *oracle, struct tally *tally)
{
    struct engine_options options = trial->options;
    options.reduction = mode;
    options.max_states *= STATE_ALLOWANCE;
    struct search_result result;
    engine_search(program, &options, &result);
    tally->states[mode] += result.stats.states;
    bool holds = is_complete(trial, mode, &result) &&
                 is_subset(trial, program, mode, "misses", oracle, &result) &&
                 is_subset(trial, program, mode, "adds", &result, oracle) &&
                 (!trial->replays || replays(trial, program, &options, &result));
    search_result_free(&result);
    return holds;
}

static void count_findings(const struct search_result *result, struct tally *tally)
{
    unsigned kinds = 0, causes = 0;
    for (size_t i = 0; i < result->finding_count; i++) {
        kinds |= 1U << result->findings[i].fault.kind;
        causes |= 1U << result->findings[i].fault.cause;
    }
    for (size_t kind = 0; kind < COUNT_OF(tally->with_kind); kind++)
        tally->with_kind[kind] += kinds >> kind & 1;
    for (size_t cause = 0; cause < COUNT_OF(tally->with_cause); cause++)
        tally->with_cause[cause] += causes >> cause & 1;
    tally->findings += result->finding_count;
    tally->states[REDUCTION_NONE] += result->stats.states;
}

static bool all_agree(const struct trial *trial, const struct program *program,
                      const struct engine_options *unreduced, const struct search_result *oracle,
                      struct tally *tally)
{
    if (!is_complete(trial, REDUCTION_NONE, oracle))
        return false;
    bool holds = !trial->replays || replays(trial, program, unreduced, oracle);
    for (enum reduction mode = REDUCTION_TR; mode <= REDUCTION_STR_POR; mode++)
        holds &= agrees(trial, program, mode, oracle, tally);
    return holds;
}

void trial_run(const struct trial *trial, const struct program *program, struct tally *tally)
{
    struct engine_options unreduced = trial->options;
    unreduced.reduction = REDUCTION_NONE;
    unreduced.jobs = 1;
    unreduced.self_check = false;
    struct search_result oracle;
    engine_search(program, &unreduced, &oracle);
    if (oracle.stats.states >= unreduced.max_states) {
        tally->skipped++;
    } else {
        tally->compared++;
        tally->replayed += trial->replays;
        tally->differing += !all_agree(trial, program, &unreduced, &oracle, tally);
        count_findings(&oracle, tally);
    }
    search_result_free(&oracle);
}
