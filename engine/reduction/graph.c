#include "reduction/graph.h"

#include "reduction/location.h"

#include <stdlib.h>

/* A site is one action of one thread on one object. Past its cap, further arrivals share a single
 * overflow node. Those before it keep their own, so an arrival's node never changes. */
enum { SITE_CAP = 32, ONE_ADDRESS_CAP = 2048, PUBLICATION_CAP = 64 };

void graph_init(struct graph *graph, struct store *store, bool checks_races)
{
    *graph = (struct graph){.store = store, .checks_races = checks_races, .footprint_version = 1};
    ARRAY_PUSH(graph->nodes, (struct node){0});
    ARRAY_PUSH(graph->edges, (struct edge){0});
    ARRAY_PUSH(graph->locations, (struct location){.is_opaque = true});
}

void graph_free(struct graph *graph)
{
    for (size_t i = 0; i < graph->nodes.count; i++) {
        free(graph->nodes.items[i].arcs.items);
        free(graph->nodes.items[i].effects.items);
    }
    for (size_t i = 0; i < graph->locations.count; i++) {
        free(graph->locations.items[i].overlaps.items);
        free(graph->locations.items[i].values.items);
    }
    free(graph->nodes.items);
    free(graph->edges.items);
    free(graph->locations.items);
    free(graph->lock_pairs.items);
    free(graph->recycled.items);
    free(graph->grown.items);
    free(graph->site_list.items);
    free(graph->node_index.slots);
    free(graph->edge_index.slots);
    struct table *tables[] = {&graph->sites,       &graph->overflows,  &graph->extents,
                              &graph->objects,     &graph->value_bits, &graph->lock_order,
                              &graph->recycled_set};
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        table_free(tables[i]);
}

size_t graph_bytes(const struct graph *graph)
{
    return graph->nodes.capacity * sizeof(struct node) +
           graph->edges.capacity * (sizeof(struct edge) + 2 * sizeof(struct arc)) +
           graph->locations.capacity * sizeof(struct location) + index_bytes(&graph->node_index) +
           index_bytes(&graph->edge_index) + table_bytes(&graph->sites) +
           table_bytes(&graph->extents) + table_bytes(&graph->objects) +
           2 * table_bytes(&graph->value_bits) + table_bytes(&graph->lock_order);
}

static inline uint64_t who_and_what(const struct node_key *key)
{
    return (uint64_t)key->action << 32 | (uint64_t)key->thread << 16 | (uint64_t)key->kind << 8 |
           key->opcode;
}

static inline uint32_t hash_key(const struct node_key *key)
{
    return (uint32_t)hash_mix(hash_mix(key->context + key->guard, who_and_what(key)),
                              key->address + key->wait_set);
}

static inline node_t find_exact(const struct graph *graph, const struct node_key *key)
{
    uint32_t hash = hash_key(key);
    node_t node = 0;
    for (size_t at = hash; (node = index_next(&graph->node_index, hash, &at));) {
        const struct node_key *known = &graph->nodes.items[node].key;
        if (known->address == key->address && known->context == key->context &&
            known->wait_set == key->wait_set && known->guard == key->guard &&
            who_and_what(known) == who_and_what(key))
            break;
    }
    return node;
}

/* Contexts are hashes already: two that collide share nodes, which only adds behaviour. */
static inline uint64_t site_of(const struct node_key *key)
{
    return address_base(key->address) ^ (key->context & CONTEXT_SITE_MASK);
}

static inline bool may_overflow(const struct node_key *key)
{
    return key->kind != ACCESS_NONE
               ? key->opcode >= OP_LOAD && key->opcode <= OP_CAS && !(key->address & ~ADDRESS_MASK)
               : key->opcode == OPCODE_PUBLISH;
}

static inline node_t find_overflow(const struct graph *graph, const struct node_key *key)
{
    return may_overflow(key) ? table_get(&graph->overflows, who_and_what(key), site_of(key)) : 0;
}

node_t graph_find(const struct graph *graph, const struct node_key *key)
{
    node_t node = find_exact(graph, key);
    if (node)
        return node;
    node = find_overflow(graph, key);
    const struct location *hull = &graph->locations.items[graph->nodes.items[node].location];
    return key->address >= hull->address && key->address + key->size <= hull->address + hull->size
               ? node
               : 0;
}

static struct site *site_record(struct graph *graph, const struct node_key *key)
{
    uint32_t number = table_get(&graph->sites, who_and_what(key), site_of(key));
    if (!number) {
        ARRAY_PUSH(graph->site_list, (struct site){.low = UINT64_MAX});
        number = (uint32_t)graph->site_list.count;
        table_put(&graph->sites, who_and_what(key), site_of(key), number);
    }
    return &graph->site_list.items[number - 1];
}

static node_t append(struct graph *graph, const struct node_key *key, bool is_overflow,
                     uint32_t user_action)
{
    struct node node = {.key = *key, .user_action = user_action, .is_overflow = is_overflow};
    if (key->kind != ACCESS_NONE) {
        node.location = is_overflow ? location_new_range(graph, key->address, key->size)
                                    : location_exact(graph, key->address, key->size);
        location_use(graph, node.location, key->kind, key->thread);
    }
    if (key->wait_set) {
        node.wait_location = location_exact(graph, key->wait_set | WAIT_SET_BIT, 1);
        location_use(graph, node.wait_location, conflict_wait_set_kind(key->opcode), key->thread);
    }
    node_t number = (node_t)graph->nodes.count;
    if (is_overflow) {
        node.key.guard = 0;
        node.exact_low = site_record(graph, key)->low;
        node.exact_high = site_record(graph, key)->high;
        table_put(&graph->overflows, who_and_what(key), site_of(key), number);
    } else {
        index_add(&graph->node_index, hash_key(key), number);
    }
    ARRAY_PUSH(graph->nodes, node);
    return number;
}

static bool site_is_full(struct graph *graph, const struct node_key *key)
{
    if (!may_overflow(key))
        return false;
    struct site *site = site_record(graph, key);
    site->low = key->address < site->low ? key->address : site->low;
    site->high = key->address > site->high ? key->address : site->high;
    if (key->opcode == OPCODE_PUBLISH)
        return ++site->count > PUBLICATION_CAP;
    return ++site->count > (key->guard || site->low == site->high ? ONE_ADDRESS_CAP : SITE_CAP);
}

static bool cover(struct graph *graph, node_t overflow, const struct node_key *key)
{
    uint32_t hull = graph->nodes.items[overflow].location;
    return hull && location_cover(graph, hull, key->address, key->size);
}

node_t graph_add(struct graph *graph, const struct node_key *key, uint32_t user_action)
{
    node_t node = find_exact(graph, key);
    if (node)
        return node;
    node = find_overflow(graph, key);
    if (!node)
        return append(graph, key, site_is_full(graph, key), user_action);
    if (cover(graph, node, key) && !graph->nodes.items[node].has_grown) {
        graph->nodes.items[node].has_grown = true;
        ARRAY_PUSH(graph->grown, node);
    }
    return node;
}

node_t graph_adopt(struct graph *graph, const struct node_key *key, bool is_overflow,
                   uint32_t user_action)
{
    node_t overflow = find_overflow(graph, key);
    if (is_overflow && overflow)
        cover(graph, overflow, key);
    node_t node = is_overflow ? overflow : find_exact(graph, key);
    if (node)
        return node;
    node = append(graph, key, is_overflow, user_action);
    if (!is_overflow)
        site_is_full(graph, key);
    /* This graph may have filed the same arrival under its overflow node. */
    if (overflow && key->opcode != OPCODE_PUBLISH) {
        graph->nodes.items[overflow].exact_low = site_record(graph, key)->low;
        graph->nodes.items[overflow].exact_high = site_record(graph, key)->high;
        graph_add_edge(graph, (struct edge){.source = node, .target = overflow});
        graph_add_edge(graph, (struct edge){.source = overflow, .target = node});
    }
    return node;
}

static bool add_arc(struct node *node, values_t reads, node_t target, uint32_t gate)
{
    for (size_t i = 0; i < node->arcs.count; i++)
        if (node->arcs.items[i].target == target && node->arcs.items[i].gate == gate) {
            bool is_news = reads & ~node->arcs.items[i].reads;
            node->arcs.items[i].reads |= reads;
            return is_news && node_is_selective(node);
        }
    ARRAY_PUSH(node->arcs, (struct arc){reads, target, gate});
    return true;
}

static bool add_effect(struct node *node, values_t reads, values_t writes, uint32_t gate)
{
    if (!(writes & ~node->writes))
        return false;
    if (reads == ANY_VALUE && !gate) {
        node->writes |= writes;
        return true;
    }
    size_t at = 0;
    while (at < node->effects.count &&
           (node->effects.items[at].writes != writes || node->effects.items[at].gate != gate))
        at++;
    if (at == node->effects.count)
        ARRAY_PUSH(node->effects, (struct effect){0, writes, gate});
    bool is_news = reads & ~node->effects.items[at].reads;
    node->effects.items[at].reads |= reads;
    return is_news;
}

static void merge_edge(struct graph *graph, const struct edge *edge)
{
    uint32_t gate = edge->published ? location_gate(graph, edge->published) : 0;
    struct node *source = &graph->nodes.items[edge->source];
    values_t reads = ANY_VALUE;
    values_t writes = edge->flags & EDGE_WRITES_ANY ? ANY_VALUE : 0;
    source->tests_value |= edge->flags & EDGE_READS;
    if (edge->flags & EDGE_READS)
        reads = location_value(graph, source->location, edge->read);
    if (edge->flags & EDGE_WRITES)
        writes = location_value(graph, source->location, edge->written);
    if (writes)
        location_change(graph, source->location, edge->flags & EDGE_READS ? reads : ~writes,
                        writes);
    graph->version += add_effect(source, reads, writes, gate);
    graph->version += add_arc(source, reads, edge->target, gate);
}

void graph_add_edge(struct graph *graph, struct edge edge)
{
    const struct node *source = &graph->nodes.items[edge.source];
    if (edge.flags & (EDGE_READS | EDGE_WRITES) &&
        graph->locations.items[source->location].is_opaque)
        edge = (struct edge){.source = edge.source,
                             .target = edge.target,
                             .published = edge.published,
                             .flags = access_only_reads(source->key.kind) ? 0 : EDGE_WRITES_ANY};
    uint32_t hash =
        (uint32_t)hash_mix(hash_mix(edge.read, (uint64_t)edge.source << 32 | edge.target),
                           edge.written + edge.published + edge.flags);
    uint32_t number = 0;
    for (size_t at = hash; (number = index_next(&graph->edge_index, hash, &at));) {
        const struct edge *known = &graph->edges.items[number];
        if (known->source == edge.source && known->target == edge.target &&
            known->read == edge.read && known->written == edge.written &&
            known->published == edge.published && known->flags == edge.flags)
            return;
    }
    index_add(&graph->edge_index, hash, (uint32_t)graph->edges.count);
    ARRAY_PUSH(graph->edges, edge);
    merge_edge(graph, &edge);
}

void graph_add_lock_pair(struct graph *graph, struct lock_pair pair)
{
    if (!table_put(&graph->lock_order, pair.held, pair.wanted, 1))
        return;
    ARRAY_PUSH(graph->lock_pairs, pair);
    graph->version++;
    graph->lock_version++;
}

void graph_add_recycled(struct graph *graph, uint64_t handle)
{
    if (!table_put(&graph->recycled_set, handle, 0, 1))
        return;
    ARRAY_PUSH(graph->recycled, handle);
    graph->version++;
    graph->footprint_version++;
}
