#include "reduction/answers.h"

#include <stdlib.h>

enum { CACHE_BYTES = 512 << 20, TRIAL_LOOKUPS = 1 << 14, STARVED_TRIAL_LOOKUPS = 16 };

/* Among the known answers: one that is to be asked again. */
#define WITHDRAWN UINT32_MAX

void answers_init(struct answers *answers, struct learner *learner)
{
    *answers = (struct answers){.future = {.learner = learner}};
    answers_clear(answers);
}

void answers_free(struct answers *answers)
{
    answers_clear(answers);
    future_free(&answers->future);
    free(answers->situations.items);
    free(answers->reliances.items);
    free(answers->crowds.items);
    free(answers->path_marks.items);
    free(answers->path_steps.items);
}

void answers_clear(struct answers *answers)
{
    answers->situations.count = answers->reliances.count = answers->crowds.count = 0;
    ARRAY_PUSH(answers->situations, (struct situation){0});
    ARRAY_PUSH(answers->reliances, (struct reliance){0});
    table_free(&answers->crowd_hashes);
    table_free(&answers->children);
    table_free(&answers->known);
    answers->computed = 0;
    answers->has_forgotten = false;
}

size_t answers_bytes(const struct answers *answers)
{
    return answers->situations.count * sizeof(struct situation) +
           answers->reliances.count * sizeof(struct reliance) +
           answers->crowds.count * sizeof(node_t) + table_bytes(&answers->crowd_hashes) +
           table_bytes(&answers->children) + table_bytes(&answers->known);
}

static bool all_hold(struct answers *answers)
{
    struct suspects suspects = {0};
    if (!answers_are_stale(answers))
        answers_review(answers, &suspects);
    bool holds = !suspects_exist(&suspects) && !answers_are_stale(answers);
    suspects_clear(&suspects);
    return holds;
}

void answers_trim(struct answers *answers, bool is_starved)
{
    const struct budget *budget = store_budget(answers->future.learner->graph.store);
    size_t room = is_starved ? 0 : CACHE_BYTES;
    uint64_t trial = is_starved ? STARVED_TRIAL_LOOKUPS : TRIAL_LOOKUPS;
    if (budget && budget->limit && budget->limit / 16 < room)
        room = budget->limit / 16;
    bool is_useless = !answers->is_bypassed && answers->lookups >= trial &&
                      2 * answers->misses > answers->lookups;
    if (!is_useless && answers_bytes(answers) <= room)
        return;
    answers->is_bypassed |= is_useless;
    /* What is forgotten cannot be asked again, so it stands only while the graph does. The review
     * may itself change the graph. */
    uint64_t version = answers->future.learner->graph.version;
    if (!all_hold(answers))
        version = UINT64_MAX;
    answers_clear(answers);
    answers->has_forgotten = true;
    answers->forgotten_version = version;
}

static uint32_t add_situation(struct answers *answers, struct situation situation)
{
    ARRAY_PUSH(answers->situations, situation);
    return (uint32_t)answers->situations.count - 1;
}

static uint32_t add_crowd(struct answers *answers, const node_t *nodes, size_t count)
{
    uint32_t crowd = add_situation(answers, (struct situation){.value = answers->crowds.count});
    ARRAY_PUSH(answers->crowds, (node_t)count);
    for (size_t i = 0; i < count; i++)
        ARRAY_PUSH(answers->crowds, nodes[i]);
    return crowd;
}

uint32_t answers_crowd(struct answers *answers, const node_t *nodes, size_t count)
{
    uint64_t hash = count;
    for (size_t i = 0; i < count; i++)
        hash = hash_mix(hash, nodes[i]);
    for (uint64_t attempt = 0;; attempt++) {
        uint32_t crowd = table_get(&answers->crowd_hashes, hash, attempt);
        if (!crowd) {
            crowd = add_crowd(answers, nodes, count);
            table_put(&answers->crowd_hashes, hash, attempt, crowd);
            return crowd;
        }
        const node_t *known = answers->crowds.items + answers->situations.items[crowd].value;
        size_t same = 0;
        while (known[0] == count && same < count && known[1 + same] == nodes[same])
            same++;
        if (known[0] == count && same == count)
            return crowd;
    }
}

static uint64_t bloom(uint64_t address, uint64_t size)
{
    return UINT64_C(1) << hash_mix(address / 8, 0) % 64 |
           UINT64_C(1) << hash_mix((address + size - 1) / 8, 0) % 64;
}

bool answers_depend_on(const struct answers *answers, uint64_t address, uint32_t size)
{
    return size > 8 || answers->observed & bloom(address, size);
}

static uint32_t narrow(struct answers *answers, uint32_t situation, struct observation seen)
{
    const struct graph *graph = &answers->future.learner->graph;
    const struct location *location =
        &graph->locations.items[answers->situations.items[situation].location];
    answers->observed |= bloom(location->address, location->size);
    uint64_t key = (uint64_t)situation << 2 | seen.sighting;
    uint32_t child = table_get(&answers->children, key, seen.value);
    if (!child) {
        child = add_situation(answers, (struct situation){.value = seen.value,
                                                          .parent = situation,
                                                          .sighting = (uint8_t)seen.sighting});
        table_put(&answers->children, key, seen.value, child);
    }
    return child;
}

uint32_t answers_situation(struct answers *answers, uint32_t crowd)
{
    answers->observed = 0;
    answers->lookups++;
    uint32_t situation = crowd;
    for (uint32_t location = 0; (location = answers->situations.items[situation].location);)
        situation = narrow(answers, situation, answers->observe(answers->context, location));
    return situation;
}

static bool recall(const struct answers *answers, uint32_t location, struct observation *seen)
{
    if (answers->path_marks.items[location] != answers->path_run)
        return false;
    const struct situation *step = &answers->situations.items[answers->path_steps.items[location]];
    *seen = (struct observation){step->value, (enum sighting)step->sighting};
    return true;
}

static struct observation observe_and_narrow(void *context, uint32_t location)
{
    struct answers *answers = context;
    struct observation seen;
    if (recall(answers, location, &seen))
        return seen;
    seen = answers->observe(answers->context, location);
    answers->situations.items[answers->cursor].location = location;
    answers->cursor = narrow(answers, answers->cursor, seen);
    return seen;
}

static struct observation observe_from_memory(void *context, uint32_t location)
{
    struct observation seen = {0, SEEN_UNKNOWN};
    recall(context, location, &seen);
    return seen;
}

static void compute(struct answers *answers, uint32_t situation, observer *observe)
{
    const struct graph *graph = &answers->future.learner->graph;
    ARRAY_RESERVE(answers->path_marks, graph->locations.count);
    ARRAY_RESERVE(answers->path_steps, graph->locations.count);
    if (!++answers->path_run) {
        for (size_t i = 0; i < answers->path_marks.capacity; i++)
            answers->path_marks.items[i] = 0;
        answers->path_run = 1;
    }
    answers->cursor = situation;
    const struct situation *situations = answers->situations.items;
    for (; situations[situation].parent; situation = situations[situation].parent) {
        uint32_t location = situations[situations[situation].parent].location;
        answers->path_marks.items[location] = answers->path_run;
        answers->path_steps.items[location] = situation;
    }
    const node_t *crowd = answers->crowds.items + situations[situation].value;
    future_compute(&answers->future, crowd + 1, crowd[0], observe, answers);
}

static struct observation observe_and_note(void *context, uint32_t location)
{
    struct answers *answers = context;
    const struct location *observed = &answers->future.learner->graph.locations.items[location];
    answers->observed |= bloom(observed->address, observed->size);
    return answers->observe(answers->context, location);
}

uint32_t answers_compute(struct answers *answers, const node_t *nodes, size_t count)
{
    if (!answers->has_forgotten)
        answers->forgotten_version = answers->future.learner->graph.version;
    answers->has_forgotten = true;
    answers->observed = 0;
    future_compute(&answers->future, nodes, count, observe_and_note, answers);
    return UINT32_MAX;
}

static uint64_t key_of(node_t node, unsigned question)
{
    return (uint64_t)node << 2 | question;
}

uint32_t answers_ask(struct answers *answers, uint32_t *situation, node_t node,
                     enum question question)
{
    if (answers->is_bypassed)
        return future_obstacle(&answers->future, node, question);
    uint64_t asked = key_of(node, question);
    /* Stored as the thread plus 2, so that NO_THREAD becomes 1. */
    uint32_t answer = table_get(&answers->known, *situation, asked);
    if (answer && answer != WITHDRAWN)
        return answer - 2;
    const struct graph *graph = &answers->future.learner->graph;
    if (answers->computed != *situation || answers->computed_version != graph->version) {
        answers->misses++;
        compute(answers, *situation, observe_and_narrow);
        answers->computed = *situation = answers->cursor;
        answers->computed_version = graph->version;
    }
    uint32_t obstacle = future_obstacle(&answers->future, node, question);
    table_put(&answers->known, *situation, asked, obstacle + 2);
    if (obstacle == NO_THREAD) {
        uint32_t *first = &answers->situations.items[*situation].relied;
        ARRAY_PUSH(answers->reliances, (struct reliance){node, *first, (uint8_t)question});
        *first = (uint32_t)answers->reliances.count - 1;
    }
    return obstacle;
}

bool answers_are_stale(const struct answers *answers)
{
    return answers->has_forgotten &&
           answers->forgotten_version != answers->future.learner->graph.version;
}

/* Returns whether any was withdrawn. */
static bool withdraw_failures(struct answers *answers, uint32_t situation)
{
    compute(answers, situation, observe_from_memory);
    bool has_failed = false;
    for (uint32_t *link = &answers->situations.items[situation].relied; *link;) {
        struct reliance *reliance = &answers->reliances.items[*link];
        if (future_obstacle(&answers->future, reliance->node, (enum question)reliance->question) ==
            NO_THREAD) {
            link = &reliance->next;
            continue;
        }
        table_put(&answers->known, situation, key_of(reliance->node, reliance->question),
                  WITHDRAWN);
        *link = reliance->next;
        has_failed = true;
    }
    return has_failed;
}

void answers_review(struct answers *answers, struct suspects *suspects)
{
    const struct learner *learner = answers->future.learner;
    const struct situation *situations = answers->situations.items;
    struct table blamed = {0};
    answers->computed = 0;
    for (uint32_t at = 1; at < answers->situations.count && !suspects->is_everybody; at++) {
        suspects->is_everybody = machine_must_stop(learner->machine);
        if (!situations[at].relied || !withdraw_failures(answers, at))
            continue;
        uint32_t root = at;
        while (situations[root].parent)
            root = situations[root].parent;
        const node_t *crowd = answers->crowds.items + situations[root].value;
        if (table_put(&blamed, root, 0, 1))
            suspects_add(suspects, &learner->graph, crowd + 1, crowd[0]);
    }
    table_free(&blamed);
}
