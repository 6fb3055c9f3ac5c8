#include "comparison.h"

#include "report.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* Which threads a deadlock is blamed on depends on the state that shows it first. */
static uint64_t signature_of(const struct finding *finding)
{
    const struct fault *fault = &finding->fault;
    uint64_t place = fault->kind == FINDING_DEADLOCK
                         ? fault->cause
                         : hash_mix(fault->action, 0) + hash_mix(fault->other_action, 0);
    return hash_mix(place, 2 * fault->kind + finding->is_warning);
}

static const struct fault *first_missing(const struct search_result *from,
                                         const struct search_result *in)
{
    for (size_t i = 0; i < from->finding_count; i++) {
        bool is_found = false;
        for (size_t j = 0; j < in->finding_count; j++)
            is_found |= signature_of(&from->findings[i]) == signature_of(&in->findings[j]);
        if (!is_found)
            return &from->findings[i].fault;
    }
    return NULL;
}

static const struct fault *first_violation(const struct search_result *result)
{
    const struct finding *finding = result->findings;
    while (finding->is_warning)
        finding++;
    return &finding->fault;
}

static char *compare_complete(const struct search_result *alone, const struct search_result *shared)
{
    const struct fault *fault = first_missing(alone, shared);
    if (fault)
        return format_text("the ranks miss: %s", fault->text);
    if ((fault = first_missing(shared, alone)))
        return format_text("the ranks add: %s", fault->text);
    bool are_equal = alone->assumption_count == shared->assumption_count;
    for (size_t i = 0; are_equal && i < alone->assumption_count; i++)
        are_equal = strcmp(alone->assumptions[i], shared->assumptions[i]) == 0;
    return are_equal ? NULL : format_text("the assumptions differ");
}

static char *compare_results(const struct engine_options *options,
                             const struct search_result *alone, const struct search_result *shared)
{
    if (alone->verdict != shared->verdict)
        return format_text("verdict %d, not %d: %s", shared->verdict, alone->verdict,
                           shared->reason ? shared->reason : "");
    if (alone->reason)
        return strcmp(alone->reason, shared->reason) == 0
                   ? NULL
                   : format_text("the reason is '%s', not '%s'", shared->reason, alone->reason);
    if (alone->verdict == VERDICT_VIOLATION && !options->keep_going)
        return first_violation(alone)->kind == first_violation(shared)->kind
                   ? NULL
                   : format_text("another kind of violation: %s", first_violation(shared)->text);
    if (options->reduction == REDUCTION_NONE &&
        (alone->stats.states != shared->stats.states ||
         alone->stats.transitions != shared->stats.transitions))
        return format_text("%" PRIu64 " states and %" PRIu64 " transitions, not %" PRIu64
                           " and %" PRIu64,
                           shared->stats.states, shared->stats.transitions, alone->stats.states,
                           alone->stats.transitions);
    return compare_complete(alone, shared);
}

/* A report drops a finding that does not replay. */
static char *check_replays(const struct program *program, const struct engine_options *options,
                           const struct search_result *result)
{
    struct report report = {0};
    report_from_search(&report, program, options, &(struct report_options){0}, result);
    bool holds = report.violations.count + report.warnings.count == result->finding_count;
    report_free(&report);
    return holds ? NULL : format_text("a finding does not replay");
}

char *compare_searches(struct transport *transport, const struct program *program,
                       const struct engine_options *options, struct totals *totals)
{
    struct search_result alone;
    struct search_result shared;
    engine_search(program, options, &alone);
    if (options->max_states && alone.stats.states > options->max_states) {
        totals->skipped++;
        search_result_free(&alone);
        return NULL;
    }
    /* With a reduction, or up to a violation, the ranks may store some more. */
    struct engine_options roomier = *options;
    roomier.max_states *= 4;
    cluster_search(transport, program, &roomier, &shared);
    char *difference = compare_results(options, &alone, &shared);
    if (!difference)
        difference = check_replays(program, options, &shared);
    totals->searches++;
    totals->differing += difference != NULL;
    totals->counted += options->reduction == REDUCTION_NONE && alone.verdict == VERDICT_VERIFIED;
    totals->findings += shared.finding_count;
    search_result_free(&alone);
    search_result_free(&shared);
    return difference;
}
