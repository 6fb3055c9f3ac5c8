#include "report/narrate.h"

#include "report/wording.h"
#include "text.h"
#include "trace/slice.h"

#include <stdlib.h>
#include <string.h>

/* The variable that an expression stood for when the trace last showed it. */
struct binding {
    char *expression, *variable;
    bool has_varied;
};

struct narrator {
    struct explanation *explanation;
    const struct namer *namer;
    bool is_brief;
    ARRAY(struct binding) bindings;
    const struct moment *last_told;
};

/* A thread that has left the user's code is shown where it was last. */
static uint32_t action_near(const struct record *record, size_t index)
{
    const struct moment *moments = record->moments.items;
    uint32_t thread = moments[index].thread;
    for (size_t i = index + 1; i-- > 0;)
        if (moments[i].action != NO_ACTION &&
            (moments[i].thread == thread ||
             (moments[i].deed == DID_CREATE && moments[i].partner == thread)))
            return moments[i].action;
    return NO_ACTION;
}

/* Joins the accesses of one library call that follow each other, and returns how many they are.
 * What the call writes says more than what it reads. */
static size_t join_accesses(const struct record *record, size_t index, struct moment *joined)
{
    const struct moment *first = &record->moments.items[index];
    size_t count = 1;
    for (*joined = *first; first->deed == DID_CALL && index + count < record->ending; count++) {
        const struct moment *next = &first[count];
        if (next->deed != DID_CALL || next->thread != first->thread || next->stack != first->stack)
            break;
        bool writes = next->flags & MOMENT_WRITES;
        bool wrote = joined->flags & MOMENT_WRITES;
        if (writes == wrote && next->address == joined->address + joined->size) {
            if (joined->size + next->size <= VALUE_SIZE)
                memcpy(joined->after + joined->size, next->after, next->size);
            joined->size += next->size;
        } else if (writes && (!wrote || next->address == joined->address)) {
            *joined = *next;
        }
    }
    return count;
}

/* Whether the two differ at most as "pool->count" and "pool.count" do. */
static bool read_alike(const char *expression, const char *variable)
{
    for (; *expression; expression++, variable++) {
        bool is_arrow = expression[0] == '-' && expression[1] == '>';
        if (*variable != (is_arrow ? '.' : *expression))
            return false;
        expression += is_arrow;
    }
    return !*variable;
}

/* An expression that has always meant the same variable is explained only once. */
static bool needs_variable(struct narrator *narrator, const struct subject *subject)
{
    if (!subject->variable)
        return false;
    for (size_t i = 0; i < narrator->bindings.count; i++) {
        struct binding *binding = &narrator->bindings.items[i];
        if (strcmp(binding->expression, subject->expression) != 0)
            continue;
        binding->has_varied |= strcmp(binding->variable, subject->variable) != 0;
        return binding->has_varied && strcmp(subject->expression, subject->variable) != 0;
    }
    ARRAY_PUSH(narrator->bindings, (struct binding){text_copy(subject->expression),
                                                    text_copy(subject->variable), false});
    return !read_alike(subject->expression, subject->variable);
}

/* A read that fetches a thread's handle, or that repeats the step before it. */
static bool says_nothing(const struct narrator *narrator, const struct moment *moment,
                         const struct subject *subject)
{
    const struct moment *last = narrator->last_told;
    uint64_t value = 0;
    memcpy(&value, moment->after, sizeof value);
    if (moment->deed != DID_READ)
        return false;
    if (subject->type && subject->type->kind == TYPE_THREAD)
        return record_thread_at(narrator->namer->record, value, moment->time) != NO_THREAD;
    return last && last->deed == DID_READ && last->thread == moment->thread &&
           last->address == moment->address && !memcmp(last->after, moment->after, VALUE_SIZE) &&
           actions_share_line(narrator->namer->program, last->action, moment->action);
}

static bool tell(struct narrator *narrator, const struct moment *moment, size_t index)
{
    const struct namer *namer = narrator->namer;
    struct subject subject = has_subject(moment)
                                 ? subject_of(namer, moment)
                                 : (struct subject){.action = action_near(namer->record, index)};
    bool is_told = !narrator->is_brief || !says_nothing(narrator, moment, &subject);
    if (is_told) {
        struct trace_step step = word_step(narrator->explanation, namer, moment, &subject,
                                           needs_variable(narrator, &subject));
        ARRAY_PUSH(narrator->explanation->steps, step);
        narrator->last_told = &namer->record->moments.items[index];
    }
    subject_free(&subject);
    return is_told;
}

void narrate(struct explanation *explanation, const struct namer *namer, const uint32_t *distances)
{
    const struct record *record = namer->record;
    struct narrator narrator = {.explanation = explanation, .namer = namer, .is_brief = distances};
    uint64_t folded = 0;
    for (size_t i = 0, count = 0; i < record->moments.count; i += count) {
        struct moment moment;
        count = join_accesses(record, i, &moment);
        bool is_after_gap = i <= record->first_recent && record->first_recent < i + count;
        uint64_t forgotten = is_after_gap ? record->forgotten : 0;
        bool is_wanted = !distances;
        bool is_folded = false;
        for (size_t j = i; distances && j < i + count; j++) {
            is_wanted |= slice_shows(distances[j]);
            is_folded |= distances[j] == SLICE_FOLDED;
        }
        explanation->omitted += forgotten;
        folded += forgotten;
        if (is_wanted && tell(&narrator, &moment, i)) {
            explanation->steps.items[explanation->steps.count - 1].folded = folded;
            folded = 0;
        } else {
            explanation->omitted++;
            folded += is_folded;
        }
    }
    for (size_t i = 0; i < narrator.bindings.count; i++) {
        free(narrator.bindings.items[i].expression);
        free(narrator.bindings.items[i].variable);
    }
    free(narrator.bindings.items);
}
