#include "search/growth.h"

#define SAMPLE_SECONDS 0.1

enum { SAMPLES = 4096 };

struct census {
    struct table values, counts;
    struct growth most;
};

static void note_value(struct census *census, uint64_t key, chunk_t contents, struct growth owner)
{
    if (!table_put(&census->values, key, contents, 1))
        return;
    owner.values = 1 + table_get(&census->counts, key, 0);
    table_put(&census->counts, key, 0, (uint32_t)owner.values);
    /* A thread's locals mirror what it reads, so an object explains more unless they outgrow it. */
    uint64_t weight = owner.address ? 4 * owner.values : owner.values;
    if (weight > (census->most.address ? 4 * census->most.values : census->most.values))
        census->most = owner;
}

static void note_object(void *context, const struct object_view *object, chunk_t contents)
{
    note_value(context, object->address, contents,
               (struct growth){0, object->address, object->origin});
}

struct growth growth_estimate(struct search *search)
{
    struct census census = {.most = {.action = NO_ACTION}};
    struct machine *machine = search->workers.items[0]->machine;
    uint32_t end = visited_end(&search->visited);
    double deadline = seconds_now() + SAMPLE_SECONDS;
    for (uint64_t at = 0; at < end && seconds_now() < deadline; at += 1 + end / SAMPLES) {
        if (search->visited.states[at] == NO_STATE)
            continue;
        machine_load(machine, search->visited.states[at]);
        machine_objects(machine, note_object, &census);
        for (uint32_t thread = 0; thread < machine_thread_limit(machine); thread++)
            if (machine_status(machine, thread) == THREAD_READY)
                note_value(&census, thread, machine_locals(machine, thread),
                           (struct growth){0, 0, machine_user_action(machine, thread)});
    }
    table_free(&census.values);
    table_free(&census.counts);
    return census.most.values > 1 ? census.most : (struct growth){.action = NO_ACTION};
}
