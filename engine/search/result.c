#include "search/result.h"

#include "search/cuts.h"
#include "search/growth.h"
#include "search/statistics.h"

#include <stdlib.h>
#include <string.h>

static int by_text(const void *left, const void *right)
{
    return strcmp(*(char *const *)left, *(char *const *)right);
}

void result_add_assumption(struct search_result *result, const char *text)
{
    for (size_t i = 0; i < result->assumption_count; i++)
        if (strcmp(result->assumptions[i], text) == 0)
            return;
    size_t count = ++result->assumption_count;
    result->assumptions = (char **)reallocate((void *)result->assumptions, count, sizeof(char *));
    result->assumptions[count - 1] = format_text("%s", text);
    qsort((void *)result->assumptions, count, sizeof(char *), by_text);
}

/* Returns a note that says that behaviour was left out, or NULL. */
static const char *collect_notes(const struct search *search, struct search_result *result)
{
    const char *incomplete = NULL;
    for (size_t i = 0; i < search->workers.count; i++) {
        const struct note *notes = NULL;
        size_t count = machine_notes(search->workers.items[i]->machine, &notes);
        for (const struct note *note = notes; count--; note++) {
            if (note->is_incomplete && (!incomplete || strcmp(note->text, incomplete) < 0))
                incomplete = note->text;
            result_add_assumption(result, note->text);
        }
    }
    return incomplete;
}

static void give_reason(struct search_result *result, enum verdict verdict, const char *text,
                        uint32_t action)
{
    result->verdict = verdict;
    result->reason = format_text("%s", text);
    result->reason_action = action;
}

static void judge(struct search *search, bool is_proved, const char *incomplete,
                  struct search_result *result)
{
    const atomic_int *stop = search->options->stop;
    result->stopped = !is_proved && stop && *stop;
    if (search->has_violation)
        result->verdict = VERDICT_VIOLATION;
    else if (search->unsupported.text[0])
        give_reason(result, VERDICT_ERROR, search->unsupported.text, search->unsupported.action);
    else if (search->limit.text[0])
        give_reason(result, VERDICT_INCONCLUSIVE, search->limit.text, search->limit.action);
    else if (result->stopped)
        give_reason(result, VERDICT_INCONCLUSIVE, "the search was stopped", NO_ACTION);
    else if (!is_proved)
        give_reason(result, VERDICT_INCONCLUSIVE, OUT_OF_MEMORY_TEXT, NO_ACTION);
    else if (incomplete)
        give_reason(result, VERDICT_INCONCLUSIVE, incomplete, NO_ACTION);
    else
        result->verdict = VERDICT_VERIFIED;
}

void result_conclude(struct search *search, bool is_proved, struct search_result *result)
{
    *result = (struct search_result){.reason_action = NO_ACTION,
                                     .findings = search->findings.items,
                                     .finding_count = search->findings.count,
                                     .thread_count = names_count(search->names),
                                     .growth = {.action = NO_ACTION},
                                     .stats = statistics_final(search)};
    search->findings.items = NULL;
    result->thread_handles = allocate(result->thread_count, sizeof *result->thread_handles);
    for (uint32_t thread = 0; thread < result->thread_count; thread++)
        result->thread_handles[thread] = names_handle(search->names, thread);
    judge(search, is_proved, collect_notes(search, result), result);
    cuts_collect(search, result);
    if (result->verdict == VERDICT_INCONCLUSIVE && !is_proved)
        result->growth = growth_estimate(search);
}

void search_result_free(struct search_result *result)
{
    for (size_t i = 0; i < result->finding_count; i++)
        free(result->findings[i].schedule.moves);
    for (size_t i = 0; i < result->assumption_count; i++)
        free(result->assumptions[i]);
    free(result->findings);
    free((void *)result->assumptions);
    free(result->thread_handles);
    free(result->cuts);
    free(result->reason);
    *result = (struct search_result){0};
}
