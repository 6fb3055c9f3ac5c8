#include "reduction/learner.h"

#include "reduction/location.h"

#include <stdlib.h>
#include <string.h>

enum { HINT_HAS_SITE = 0x80, HINT_FAILURES = 0x7f, MAX_PUBLISHED_BYTES = 256 };

void learner_init(struct learner *learner, struct machine *machine, struct store *store,
                  bool checks_races)
{
    *learner = (struct learner){.machine = machine};
    graph_init(&learner->graph, store, checks_races);
    learner->spin_hints = allocate(machine_program(machine)->action_count, 1);
}

void learner_free(struct learner *learner)
{
    graph_free(&learner->graph);
    table_free(&learner->spin_sites);
    free(learner->spin_hints);
    free(learner->found.items);
    free(learner->contents.items);
}

void learner_forget_arrivals(struct learner *learner)
{
    memset(learner->arrivals, 0, sizeof learner->arrivals);
}

void learner_restart(struct learner *learner, const struct spin_site *sites, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        table_put(&learner->spin_sites, sites[i].context, sites[i].action, 1);
        learner->spin_hints[sites[i].action] |= HINT_HAS_SITE;
    }
    struct store *store = learner->graph.store;
    bool checks_races = learner->graph.checks_races;
    graph_free(&learner->graph);
    graph_init(&learner->graph, store, checks_races);
    learner->exported = (struct exported){0};
    learner->found.count = 0;
    learner_forget_arrivals(learner);
}

static void learn_lock_order(struct learner *learner, uint32_t thread, uint64_t wanted)
{
    const uint64_t *held = NULL;
    size_t count = machine_held(learner->machine, thread, &held);
    for (size_t i = 0; i < count; i++)
        graph_add_lock_pair(&learner->graph, (struct lock_pair){held[i] & ~HELD_SHARED, wanted});
}

node_t learner_arrival(struct learner *learner, uint32_t thread)
{
    struct machine *machine = learner->machine;
    if (machine_status(machine, thread) != THREAD_READY)
        return 0;
    const struct operation *pending = machine_pending(machine, thread);
    struct node_key key = {pending->context, pending->address, pending->wait_set,
                           pending->action,  pending->size,    0,
                           (uint16_t)thread, pending->kind,    pending->opcode};
    if (learner->spin_hints[key.action] & HINT_HAS_SITE && !machine_in_section(machine, thread) &&
        table_get(&learner->spin_sites, key.context & CONTEXT_SITE_MASK, key.action))
        key.guard = machine_locals(machine, thread);
    if (key.kind == ACCESS_LOCK || key.kind == ACCESS_READ_LOCK)
        learn_lock_order(learner, thread, key.address);
    node_t node = graph_find(&learner->graph, &key);
    return node ? node : graph_add(&learner->graph, &key, machine_user_action(machine, thread));
}

node_t learner_stored_arrival(struct learner *learner, uint32_t thread)
{
    if (machine_status(learner->machine, thread) != THREAD_READY)
        return 0;
    chunk_t locals = machine_locals(learner->machine, thread);
    size_t at = hash_mix(locals, thread) % ARRIVAL_CACHE;
    if (learner->arrivals[at].locals != locals || learner->arrivals[at].thread != thread) {
        learner->arrivals[at].node = learner_arrival(learner, thread);
        learner->arrivals[at].locals = locals;
        learner->arrivals[at].thread = thread;
    }
    return learner->arrivals[at].node;
}

static inline struct edge label(const struct node_key *key, const struct step *step)
{
    struct edge edge = {0};
    bool tests_value = (key->opcode == OP_LOAD || key->opcode == OP_UPDATE ||
                        key->opcode == OP_CAS || key->opcode == OP_ENQUEUE);
    switch (key->kind) {
    case ACCESS_NONE:
    case ACCESS_FREE:
        return edge;
    /* What these write depends on an order that is not explored. */
    case ACCESS_ADD:
    case ACCESS_WAIT:
    case ACCESS_POST:
    case ACCESS_READ_LOCK:
    case ACCESS_READ_UNLOCK:
        return (struct edge){.flags = EDGE_WRITES_ANY};
    default:
        break;
    }
    if (tests_value)
        edge = (struct edge){.read = step->before, .flags = EDGE_READS};
    if (!access_only_reads(key->kind) && (!tests_value || step->after != step->before)) {
        edge.written = step->after;
        edge.flags |= EDGE_WRITES;
    }
    /* Past the first 8 bytes, a change does not show in the step. */
    if (key->size > 8 && !access_only_reads(key->kind))
        return (struct edge){.flags = EDGE_WRITES_ANY};
    return edge;
}

static node_t publication(struct learner *learner, uint64_t address)
{
    struct node_key key = {.address = address, .opcode = OPCODE_PUBLISH};
    struct object_view object;
    if (machine_object(learner->machine, address, &object) && object.size &&
        object.size <= MAX_PUBLISHED_BYTES) {
        size_t count = (object.size + 7) / 8;
        ARRAY_RESERVE(learner->contents, count);
        learner->contents.items[count - 1] = 0;
        memcpy(learner->contents.items, object.bytes, object.size);
        key.guard = store_blob(learner->graph.store, learner->contents.items, count);
    }
    return graph_add(&learner->graph, &key, NO_ACTION);
}

static void look_for_spin(struct learner *learner, uint32_t thread, const struct node_key *key,
                          uint64_t value)
{
    uint64_t site = key->context & CONTEXT_SITE_MASK;
    uint8_t *hint = &learner->spin_hints[key->action];
    if ((*hint & HINT_FAILURES) == HINT_FAILURES || key->size > 8 || key->kind == ACCESS_ADD ||
        (key->opcode != OP_LOAD && key->opcode != OP_UPDATE && key->opcode != OP_CAS) ||
        machine_in_section(learner->machine, thread) ||
        table_get(&learner->spin_sites, site, key->action))
        return;
    for (size_t i = 0; i < learner->found.count; i++)
        if (learner->found.items[i].action == key->action &&
            learner->found.items[i].context == site)
            return;
    struct machine *machine = learner->machine;
    if (!machine_spins(machine, machine_locals(machine, thread), value))
        ++*hint;
    else
        ARRAY_PUSH(learner->found, (struct spin_site){site, key->action});
}

/* Guards and the order of locks depend on more than a shortcut compares. */
static void remember(struct learner *learner, uint32_t thread, node_t source,
                     struct shortcut shortcut)
{
    struct node *nodes = learner->graph.nodes.items;
    const struct node_key *key = &nodes[shortcut.target].key;
    if (learner->spin_hints[key->action] & HINT_HAS_SITE ||
        (access_may_block(key->kind) && machine_summary(learner->machine, thread)->holds_locks))
        return;
    struct shortcut *shortcuts = nodes[source].shortcuts;
    if (shortcuts[0].target != shortcut.target)
        shortcuts[1] = shortcuts[0];
    shortcuts[0] = shortcut;
}

struct arrivals learner_step(struct learner *learner, uint32_t thread, node_t source,
                             const struct step *step)
{
    struct graph *graph = &learner->graph;
    struct arrivals arrivals = {learner_arrival(learner, thread), 0};
    if (step->created != NO_THREAD)
        arrivals.child = learner_arrival(learner, step->created);
    for (size_t i = 0; i < step->recycled_count; i++)
        graph_add_recycled(graph, step->recycled[i]);

    struct edge edge = label(&graph->nodes.items[source].key, step);
    edge.source = source;
    edge.published = step->published_count ? step->published[0] : 0;
    edge.target = arrivals.own;
    graph_add_edge(graph, edge);
    if (arrivals.child) {
        edge.target = arrivals.child;
        graph_add_edge(graph, edge);
    }
    for (size_t i = 0; source && i < step->published_count; i++) {
        edge.target = publication(learner, step->published[i]);
        graph_add_edge(graph, edge);
    }
    const struct node *node = &graph->nodes.items[source];
    if (arrivals.own == source && !(step->flags & STEP_CHANGED) && node->location &&
        !node->is_overflow)
        look_for_spin(learner, thread, &node->key, step->before);
    else if (source && arrivals.own && step->created == NO_THREAD && !edge.published)
        remember(learner, thread, source,
                 (struct shortcut){step->before, step->after, arrivals.own});
    return arrivals;
}

bool learner_spins(struct learner *learner, node_t node, uint64_t value)
{
    struct node *guarded = &learner->graph.nodes.items[node];
    values_t bit = location_value(&learner->graph, guarded->location, value);
    if (bit != ANY_VALUE && guarded->probed & bit)
        return guarded->spins & bit;
    bool spins = machine_spins(learner->machine, guarded->key.guard, value);
    if (bit != ANY_VALUE) {
        guarded->probed |= bit;
        guarded->spins |= spins ? bit : 0;
    }
    return spins;
}
