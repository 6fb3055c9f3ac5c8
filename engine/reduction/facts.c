#include "reduction/facts.h"

enum fact { FACT_NODE, FACT_EDGE, FACT_LOCK_PAIR, FACT_RECYCLED };

static void put_node(const struct graph *graph, node_t number, facts_t *facts)
{
    ARRAY_PUSH(*facts, number != 0);
    if (!number)
        return;
    const struct node *node = &graph->nodes.items[number];
    struct node_key key = node->key;
    if (node->is_overflow && node->location) {
        key.address = graph->locations.items[node->location].address;
        key.size = (uint32_t)graph->locations.items[node->location].size;
    }
    size_t count = 0;
    const uint64_t *guard = key.guard ? store_words(graph->store, key.guard, &count) : NULL;
    const uint64_t words[] = {key.context,       key.address,       key.wait_set, key.action,
                              key.size,          key.thread,        key.kind,     key.opcode,
                              node->is_overflow, node->user_action, count};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        ARRAY_PUSH(*facts, words[i]);
    for (size_t i = 0; i < count; i++)
        ARRAY_PUSH(*facts, guard[i]);
}

static node_t take_node(struct graph *graph, const uint64_t **cursor)
{
    const uint64_t *in = *cursor;
    if (!*in++) {
        *cursor = in;
        return 0;
    }
    struct node_key key = {0};
    key.context = *in++;
    key.address = *in++;
    key.wait_set = *in++;
    key.action = (uint32_t)*in++;
    key.size = (uint32_t)*in++;
    key.thread = (uint16_t)*in++;
    key.kind = (uint8_t)*in++;
    key.opcode = (uint8_t)*in++;
    bool is_overflow = *in++;
    uint32_t user_action = (uint32_t)*in++;
    size_t count = *in++;
    if (count)
        key.guard = store_blob(graph->store, in, count);
    *cursor = in + count;
    return graph_adopt(graph, &key, is_overflow, user_action);
}

static void put_edge(const struct graph *graph, const struct edge *edge, facts_t *facts)
{
    const uint64_t words[] = {FACT_EDGE, edge->read, edge->written, edge->published, edge->flags};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        ARRAY_PUSH(*facts, words[i]);
    put_node(graph, edge->source, facts);
    put_node(graph, edge->target, facts);
}

void facts_export(struct graph *graph, struct exported *exported, facts_t *facts)
{
    for (; exported->nodes + 1 < graph->nodes.count; exported->nodes++) {
        ARRAY_PUSH(*facts, FACT_NODE);
        put_node(graph, (node_t)exported->nodes + 1, facts);
    }
    while (graph->grown.count) {
        node_t node = graph->grown.items[--graph->grown.count];
        graph->nodes.items[node].has_grown = false;
        ARRAY_PUSH(*facts, FACT_NODE);
        put_node(graph, node, facts);
    }
    for (; exported->edges + 1 < graph->edges.count; exported->edges++)
        if (!graph->edges.items[exported->edges + 1].is_imported)
            put_edge(graph, &graph->edges.items[exported->edges + 1], facts);
    for (; exported->lock_pairs < graph->lock_pairs.count; exported->lock_pairs++) {
        ARRAY_PUSH(*facts, FACT_LOCK_PAIR);
        ARRAY_PUSH(*facts, graph->lock_pairs.items[exported->lock_pairs].held);
        ARRAY_PUSH(*facts, graph->lock_pairs.items[exported->lock_pairs].wanted);
    }
    for (; exported->recycled < graph->recycled.count; exported->recycled++) {
        ARRAY_PUSH(*facts, FACT_RECYCLED);
        ARRAY_PUSH(*facts, graph->recycled.items[exported->recycled]);
    }
}

static void take_edge(struct graph *graph, const uint64_t **cursor)
{
    const uint64_t *in = *cursor;
    struct edge edge = {.read = in[0],
                        .written = in[1],
                        .published = in[2],
                        .flags = (uint8_t)in[3],
                        .is_imported = true};
    *cursor += 4;
    edge.source = take_node(graph, cursor);
    edge.target = take_node(graph, cursor);
    graph_add_edge(graph, edge);
}

void facts_import(struct graph *graph, struct exported *exported, const uint64_t *words,
                  size_t count)
{
    if (!count)
        return;
    for (const uint64_t *end = words + count; words < end;) {
        switch ((enum fact)(*words++)) {
        case FACT_NODE:
            take_node(graph, &words);
            break;
        case FACT_EDGE:
            take_edge(graph, &words);
            break;
        case FACT_LOCK_PAIR:
            graph_add_lock_pair(graph, (struct lock_pair){words[0], words[1]});
            words += 2;
            break;
        case FACT_RECYCLED:
            graph_add_recycled(graph, *words++);
            break;
        }
    }
    /* Only edges can be altered on the way in, by widening, and must then go out again. */
    exported->nodes = graph->nodes.count - 1;
    exported->lock_pairs = graph->lock_pairs.count;
    exported->recycled = graph->recycled.count;
}
