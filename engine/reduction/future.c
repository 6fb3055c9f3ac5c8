#include "reduction/future.h"

#include "reduction/location.h"

#include <stdlib.h>
#include <string.h>

void future_free(struct future *future)
{
    free(future->nodes.items);
    free(future->locations.items);
    free(future->queue.items);
}

static inline struct location_mark *mark_of(struct future *future, uint32_t location)
{
    struct location_mark *mark = &future->locations.items[location];
    if (mark->run != future->run) {
        mark->run = future->run;
        mark->first_listener = mark->fired = 0;
        mark->values = 0;
        mark->is_observed = mark->is_held = mark->is_overwritten = mark->has_spread = false;
    }
    return mark;
}

static inline void reach(struct future *future, node_t node, uint16_t root)
{
    struct node_mark *mark = &future->nodes.items[node];
    if (!node || mark->run == future->run)
        return;
    *mark = (struct node_mark){.run = future->run, .root = root, .is_queued = true};
    ARRAY_PUSH(future->queue, node);
}

static inline void add_values(struct future *future, uint32_t location, values_t values,
                              bool overwrites)
{
    struct location_mark *mark = mark_of(future, location);
    if (!(values & ~mark->values) && (!overwrites || mark->is_overwritten))
        return;
    mark->values |= values;
    mark->is_overwritten |= overwrites;
    for (node_t node = mark->first_listener; node; node = future->nodes.items[node].next_listener)
        if (!future->nodes.items[node].is_queued) {
            future->nodes.items[node].is_queued = true;
            ARRAY_PUSH(future->queue, node);
        }
}

/* The values that a node can find, after which it runs again whenever they grow. */
static values_t listen(struct future *future, node_t node, uint32_t location)
{
    struct graph *graph = &future->learner->graph;
    if (graph->locations.items[location].is_opaque)
        return ANY_VALUE;
    struct location_mark *mark = mark_of(future, location);
    if (!mark->is_observed) {
        struct observation seen = future->observe(future->context, location);
        mark->is_observed = true;
        mark->is_held = seen.sighting == SEEN_HELD;
        if (seen.sighting == SEEN_UNKNOWN)
            mark->values = ANY_VALUE;
        else if (seen.sighting != SEEN_NOTHING)
            mark->values |= location_value(graph, location, seen.value);
    }
    struct node_mark *listener = &future->nodes.items[node];
    if (!listener->is_listening) {
        listener->is_listening = true;
        listener->next_listener = mark->first_listener;
        mark->first_listener = node;
    }
    return mark->values;
}

/* An operation on an object that is not there goes nowhere: it faults, or comes after the
 * publication that gives it a value. */
static bool can_proceed(struct future *future, node_t number, values_t values)
{
    const struct graph *graph = &future->learner->graph;
    const struct node *node = &graph->nodes.items[number];
    const struct location_mark *mark = mark_of(future, node->location);
    if (node->key.kind == ACCESS_LOCK && mark->is_held && !mark->is_overwritten)
        return false;
    if (values == ANY_VALUE || values & node->probed & ~node->spins)
        return true;
    for (values_t rest = values & ~node->probed; rest; rest &= rest - 1) {
        uint64_t value = graph->locations.items[node->location].values.items[__builtin_ctzll(rest)];
        if (node->key.guard ? !learner_spins(future->learner, number, value)
                            : !access_blocks(node->key.kind, value))
            return true;
    }
    return false;
}

static inline void record(struct future *future, uint32_t location, unsigned kind, uint16_t root)
{
    struct location_mark *mark = mark_of(future, location);
    if (!(mark->fired >> kind & 1))
        mark->roots[kind] = root;
    mark->fired |= (kinds_t)1 << kind;
}

static unsigned idle_kind(const struct future *future, unsigned kind)
{
    if (kind == ACCESS_READ && future->learner->graph.checks_races)
        return ACCESS_READ;
    return access_only_reads(kind) ? ACCESS_IDLE_LOAD : ACCESS_IDLE_UPDATE;
}

static void fire(struct future *future, const struct node *node, uint16_t root)
{
    if (node->wait_location)
        record(future, node->wait_location, conflict_wait_set_kind(node->key.opcode), root);
    if (!node->location)
        return;
    record(future, node->location, node->key.kind, root);
    if (access_only_reads(node->key.kind) || node->key.kind == ACCESS_FREE)
        return;
    bool keeps_count = opcode_is_locking(node->key.opcode);
    add_values(future, node->location, node->writes, !keeps_count);
    struct location_mark *mark = mark_of(future, node->location);
    if (mark->has_spread)
        return;
    mark->has_spread = true;
    const struct location *location = &future->learner->graph.locations.items[node->location];
    for (size_t i = 0; i < location->overlaps.count; i++)
        add_values(future, location->overlaps.items[i], ANY_VALUE, true);
}

static void publish(struct future *future, const struct node_key *key)
{
    struct graph *graph = &future->learner->graph;
    size_t count = 0;
    const uint64_t *words = key->guard ? store_words(graph->store, key->guard, &count) : NULL;
    for (uint32_t number = location_first(graph, key->address); number;
         number = graph->locations.items[number].next_in_object) {
        const struct location *location = &graph->locations.items[number];
        uint64_t offset = location->address - key->address;
        values_t values = ANY_VALUE;
        if (words && !location->is_opaque && offset + location->size <= 8 * count) {
            uint64_t value = 0;
            memcpy(&value, (const uint8_t *)words + offset, location->size);
            values = location_value(graph, number, value);
        }
        add_values(future, number, values, true);
    }
}

static inline bool is_open(struct future *future, uint32_t gate)
{
    if (!gate)
        return true;
    const struct graph *graph = &future->learner->graph;
    struct location_mark *mark = mark_of(future, gate);
    if (!mark->is_observed) {
        mark->is_observed = true;
        bool is_closed =
            !table_get(&graph->recycled_set, graph->locations.items[gate].address, 0) &&
            future->observe(future->context, gate).sighting == SEEN_VALUE;
        mark->values = is_closed ? 0 : ANY_VALUE;
    }
    return mark->values;
}

static inline void visit(struct future *future, node_t number)
{
    const struct node *node = &future->learner->graph.nodes.items[number];
    struct node_mark *mark = &future->nodes.items[number];
    mark->is_queued = false;
    future->visits++;
    if (node->key.opcode == OPCODE_PUBLISH) {
        publish(future, &node->key);
        return;
    }
    bool may_wait = node_may_wait(node);
    bool is_selective = node_is_selective(node);
    values_t values = ANY_VALUE;
    if (may_wait || (is_selective && node->tests_value))
        values = listen(future, number, node->location);
    if (!mark->has_fired) {
        if (may_wait && !can_proceed(future, number, values)) {
            record(future, node->location, idle_kind(future, node->key.kind), mark->root);
            return;
        }
        mark->has_fired = true;
        fire(future, node, mark->root);
    }
    for (size_t i = 0; i < node->effects.count; i++)
        if (node->effects.items[i].reads & values && is_open(future, node->effects.items[i].gate))
            add_values(future, node->location, node->effects.items[i].writes, false);
    for (size_t i = 0; i < node->arcs.count; i++)
        if ((!is_selective || node->arcs.items[i].reads & values) &&
            is_open(future, node->arcs.items[i].gate))
            reach(future, node->arcs.items[i].target, mark->root);
}

static void begin(struct future *future, const node_t *starts, size_t count, observer *observe,
                  void *context)
{
    const struct graph *graph = &future->learner->graph;
    ARRAY_RESERVE(future->nodes, graph->nodes.count);
    ARRAY_RESERVE(future->locations, graph->locations.count);
    if (!++future->run) {
        memset(future->nodes.items, 0, future->nodes.capacity * sizeof(struct node_mark));
        memset(future->locations.items, 0,
               future->locations.capacity * sizeof(struct location_mark));
        future->run = 1;
    }
    future->observe = observe;
    future->context = context;
    future->queue.count = 0;
    for (size_t i = 0; i < count; i++)
        reach(future, starts[i], graph->nodes.items[starts[i]].key.thread);
}

void future_compute(struct future *future, const node_t *starts, size_t count, observer *observe,
                    void *context)
{
    begin(future, starts, count, observe, context);
    for (size_t next = 0; next < future->queue.count; next++)
        visit(future, future->queue.items[next]);
}

uint32_t future_search(struct future *future, const node_t *starts, size_t count, observer *observe,
                       void *context, node_t node, enum question question)
{
    begin(future, starts, count, observe, context);
    const struct graph *graph = &future->learner->graph;
    const struct node *own = &graph->nodes.items[node];
    bool is_simple = !own->wait_location && !graph->locations.items[own->location].overlaps.count;
    for (size_t next = 0; next < future->queue.count; next++) {
        node_t number = future->queue.items[next];
        visit(future, number);
        const struct node *other = &graph->nodes.items[number];
        if (is_simple ? other->location != own->location
                      : !location_is_in_the_way(graph, own, question, other, false))
            continue;
        uint32_t obstacle = future_obstacle(future, node, question);
        if (obstacle != NO_THREAD)
            return obstacle;
    }
    return future_obstacle(future, node, question);
}

kinds_t future_fired(const struct future *future, uint32_t location)
{
    if (location >= future->locations.capacity ||
        future->locations.items[location].run != future->run)
        return 0;
    return future->locations.items[location].fired;
}

static uint32_t root_of(const struct future *future, uint32_t location, kinds_t kinds)
{
    kinds &= future_fired(future, location);
    return kinds ? future->locations.items[location].roots[__builtin_ctz(kinds)] : NO_THREAD;
}

static uint32_t obstacle_at(const struct future *future, uint32_t number, unsigned kind,
                            enum question question)
{
    const struct location *location = &future->learner->graph.locations.items[number];
    uint32_t root = root_of(
        future, number,
        conflict_kinds(question, kind, !location->is_range, future->learner->graph.checks_races));
    kinds_t kinds = conflict_kinds(question, kind, false, future->learner->graph.checks_races);
    for (size_t i = 0; root == NO_THREAD && i < location->overlaps.count; i++)
        root = root_of(future, location->overlaps.items[i], kinds);
    return root;
}

uint32_t future_obstacle(const struct future *future, node_t node, enum question question)
{
    const struct node *own = &future->learner->graph.nodes.items[node];
    uint32_t root = obstacle_at(future, own->location, own->key.kind, question);
    if (root == NO_THREAD && own->wait_location)
        root = obstacle_at(future, own->wait_location, conflict_wait_set_kind(own->key.opcode),
                           question);
    return root;
}
