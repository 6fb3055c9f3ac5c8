/* Runs a saved counterexample on the program as it is now. What it reports has really happened, so
 * it can afford to be generous in matching the saved places to the present ones. */
#include "report/replay.h"

#include "report/explain.h"
#include "report/saved.h"
#include "report/verdict.h"
#include "text.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

struct replayer {
    struct report *report;
    const struct program *program;
    const struct saved_run *run;
    uint32_t *actions; /* one on the line of each site, or NO_ACTION */
};

/* The nearest line with the same text; failing that, the line with the same number. */
static uint64_t mismatch(struct replayer *replayer, const struct site *site, uint32_t action)
{
    uint32_t line = replayer->program->positions[action].line;
    char *text = site->text ? text_of_line(replayer->report, replayer->program, action) : NULL;
    bool has_same_text = text && !strcmp(text, site->text);
    free(text);
    if (has_same_text)
        return line > site->line ? line - site->line : site->line - line;
    return line == site->line ? UINT32_MAX : UINT64_MAX;
}

static uint32_t find_site(struct replayer *replayer, const struct site *site)
{
    const struct program *program = replayer->program;
    uint32_t best = NO_ACTION;
    uint64_t least = UINT64_MAX;
    for (uint32_t i = 0; i < program->function_count; i++) {
        const struct function *function = &program->functions[i];
        if (function->is_model || strcmp(function->name, site->function) != 0)
            continue;
        for (uint32_t action = function->entry; action < function->end; action++) {
            uint64_t distance = mismatch(replayer, site, action);
            if (distance < least) {
                least = distance;
                best = action;
            }
        }
    }
    return best;
}

/* Returns why the run does not apply, or NULL. */
static char *find_sites(struct replayer *replayer)
{
    for (size_t i = 0; i < replayer->run->sites.count; i++) {
        const struct site *site = &replayer->run->sites.items[i];
        replayer->actions[i] = find_site(replayer, site);
        if (replayer->actions[i] == NO_ACTION)
            return format_text("what was line %" PRIu32 " of %s() is gone", site->line,
                               site->function);
    }
    return NULL;
}

static uint32_t action_at(const struct replayer *replayer, uint32_t site)
{
    return site == NO_ACTION ? NO_ACTION : replayer->actions[site];
}

static bool take_racer(struct runner *runner, uint32_t number, uint32_t *thread, uint32_t *action)
{
    if (number >= runner->created.count ||
        machine_status(runner->machine, runner->created.items[number]) != THREAD_READY)
        return false;
    *thread = runner->created.items[number];
    *action = machine_user_action(runner->machine, *thread);
    return true;
}

/* Races and leaks are confirmed for exact actions, which only the present program knows. */
static bool shows_fault(const struct replayer *replayer, struct runner *runner)
{
    struct fault *wanted = &runner->wanted;
    if (wanted->cause == CAUSE_RACE)
        return take_racer(runner, replayer->run->racers[0], &wanted->thread, &wanted->action) &&
               take_racer(runner, replayer->run->racers[1], &wanted->other_thread,
                          &wanted->other_action) &&
               runner_finish(runner);
    uint32_t on_line = wanted->action;
    for (uint32_t i = 0; wanted->cause == CAUSE_LEAK && i < replayer->program->action_count; i++) {
        wanted->action = i;
        if (actions_share_line(replayer->program, i, on_line) && runner_finish(runner))
            return true;
    }
    return runner_finish(runner);
}

static char *describe_divergence(const struct saved_run *run, size_t taken)
{
    if (taken == run->turns.count)
        return text_copy("its schedule now runs to the end without that fault");
    const struct turn *turn = &run->turns.items[taken];
    char *text = format_text("in turn %zu of %zu, thread %" PRIu32 " does not get to ", taken + 1,
                             run->turns.count, turn->thread);
    if (turn->action == NO_ACTION)
        text_append(&text, "where it got before");
    else
        text_append(&text, "what was line %" PRIu32 " of %s()", run->sites.items[turn->action].line,
                    run->sites.items[turn->action].function);
    return text;
}

static char *follow(struct replayer *replayer, const struct report_options *options,
                    const atomic_int *stop)
{
    const struct saved_run *run = replayer->run;
    script turns = {duplicate(run->turns.items, run->turns.count, sizeof(struct turn)),
                    run->turns.count, run->turns.count};
    for (size_t i = 0; i < turns.count; i++)
        turns.items[i].action = action_at(replayer, turns.items[i].action);
    struct stage stage = {replayer->program, run->handles.items, run->handles.count, run->config};
    struct stage stoppable = stage;
    stoppable.config.stop = stop;
    struct runner *runner =
        runner_new(&stoppable, &(struct fault){.kind = run->kind,
                                               .cause = run->cause,
                                               .action = action_at(replayer, run->site),
                                               .other_thread = NO_THREAD,
                                               .other_action = NO_ACTION});
    runner->by_line = true;
    size_t taken = script_follow(runner, &turns, stop);
    struct explanation *explanation =
        shows_fault(replayer, runner)
            ? explain(replayer->report, &stage, &runner->seen, &runner->taken, options)
            : NULL;
    if (explanation)
        report_add_explanation(replayer->report, explanation, run->is_warning);
    runner_free(runner);
    free(turns.items);
    return explanation ? NULL : describe_divergence(run, taken);
}

/* Returns why it does not apply, or NULL. */
static char *replay_run(struct report *report, const struct program *program,
                        const struct saved_run *run, const struct report_options *options,
                        const atomic_int *stop)
{
    struct replayer replayer = {report, program, run, allocate(run->sites.count, sizeof(uint32_t))};
    char *fingerprint = program_fingerprint(program);
    bool has_changed = strcmp(fingerprint, run->fingerprint) != 0;
    char *why = find_sites(&replayer);
    if (!why)
        why = follow(&replayer, options, stop);
    char *failure = NULL;
    if (why)
        failure =
            format_text("%sthe saved counterexample (%s) no longer applies: %s",
                        has_changed ? "the program has changed, and " : "", run->headline, why);
    else if (has_changed)
        report_add_note(report, "the program or llstr has changed since the report was saved, but "
                                "the counterexample still applies");
    free(why);
    free(fingerprint);
    free(replayer.actions);
    return failure;
}

static void decide(struct report *report, const char *failure, bool is_stopped)
{
    if (report->violations.count > 0) {
        report->verdict = VERDICT_VIOLATION;
    } else if (is_stopped || report->warnings.count > 0) {
        report->verdict = VERDICT_INCONCLUSIVE;
        report_set_reason(report, is_stopped ? "the replay was stopped"
                                             : "a replay runs one schedule, and so proves nothing");
    } else {
        report->verdict = VERDICT_ERROR;
        report_set_reason(report, failure);
        ARRAY_PUSH(report->advice,
                   text_copy("a run without --replay, to check every schedule of the program as it "
                             "is now; or, if it should be the same, the same files and -D flags"));
    }
}

void report_from_replay(struct report *report, const struct program *program,
                        const struct saved_report *saved, const struct report_options *options,
                        const atomic_int *stop)
{
    *report = (struct report){.is_replay = true, .full_trace = options->full_trace};
    struct report_options replaying = *options;
    replaying.settings = saved->settings;
    string_list failures = {0};
    for (size_t i = 0; i < saved->runs.count; i++) {
        char *failure = replay_run(report, program, &saved->runs.items[i], &replaying, stop);
        if (failure)
            ARRAY_PUSH(failures, failure);
    }
    bool is_stopped = stop && atomic_load(stop);
    decide(report, failures.count ? failures.items[0] : NULL, is_stopped);
    for (size_t i = report->verdict == VERDICT_ERROR; i < failures.count && !is_stopped; i++)
        report_add_note(report, failures.items[i]);
    string_list_free(&failures);
    report_conclude(report, program, saved->settings.entry);
}
