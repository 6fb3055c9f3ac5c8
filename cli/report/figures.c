#include "report/figures.h"

#include <string.h>

#define FIGURE(field, label, kind) {#field, label, kind, offsetof(struct search_stats, field)}

const struct figure *all_figures(void)
{
    static const struct figure figures[] = {
        FIGURE(states, "states", FIGURE_COUNT),
        FIGURE(transitions, "transitions", FIGURE_COUNT),
        FIGURE(rounds, "rounds", FIGURE_COUNT),
        FIGURE(steps, "actions run, in all rounds", FIGURE_COUNT),
        FIGURE(seconds, "seconds", FIGURE_SECONDS),
        FIGURE(peak_bytes, "bytes of memory at most", FIGURE_PEAK),
        FIGURE(last_round_seconds, "seconds in the last round", FIGURE_SECONDS),
        FIGURE(queued, "states not yet expanded", FIGURE_COUNT),
        FIGURE(transactions, "transactions", FIGURE_COUNT),
        FIGURE(operations, "operations in them", FIGURE_COUNT),
        FIGURE(longest_transaction, "operations in the longest", FIGURE_PEAK),
        FIGURE(graph_nodes, "nodes in the action graph", FIGURE_COUNT),
        FIGURE(graph_edges, "edges in the action graph", FIGURE_COUNT),
        FIGURE(self_checks, "self-checks", FIGURE_COUNT),
        FIGURE(ranks, "MPI ranks", FIGURE_PEAK),
        FIGURE(rank_peak_bytes, "bytes of memory at most in one rank", FIGURE_PEAK),
        FIGURE(sent_bytes, "bytes sent between ranks", FIGURE_COUNT),
        FIGURE(repair_seconds, "seconds of the last round in repairs", FIGURE_SECONDS),
        {0},
    };
    return figures;
}

uint64_t figure_count(const struct figure *figure, const struct search_stats *stats)
{
    uint64_t count = 0;
    memcpy(&count, (const char *)stats + figure->offset, sizeof count);
    return count;
}

double figure_seconds(const struct figure *figure, const struct search_stats *stats)
{
    double seconds = 0;
    memcpy(&seconds, (const char *)stats + figure->offset, sizeof seconds);
    return seconds;
}

void figures_add(struct search_stats *sum, const struct search_stats *part)
{
    for (const struct figure *figure = all_figures(); figure->key; figure++) {
        char *field = (char *)sum + figure->offset;
        if (figure->kind == FIGURE_SECONDS) {
            double seconds = figure_seconds(figure, sum) + figure_seconds(figure, part);
            memcpy(field, &seconds, sizeof seconds);
            continue;
        }
        uint64_t a = figure_count(figure, sum);
        uint64_t b = figure_count(figure, part);
        uint64_t count = figure->kind == FIGURE_COUNT ? a + b : a > b ? a : b;
        memcpy(field, &count, sizeof count);
    }
}
