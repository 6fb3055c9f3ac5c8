/* The figures of a search, listed once for every form of the report. */
#ifndef LLSTR_FIGURES_H
#define LLSTR_FIGURES_H

#include "engine.h"

enum figure_kind { FIGURE_COUNT, FIGURE_PEAK, FIGURE_SECONDS };

struct figure {
    const char *key, *label;
    enum figure_kind kind;
    size_t offset;
};

/* Ends with one that has no key. */
const struct figure *all_figures(void);

uint64_t figure_count(const struct figure *figure, const struct search_stats *stats);
double figure_seconds(const struct figure *figure, const struct search_stats *stats);
void figures_add(struct search_stats *sum, const struct search_stats *part);

#endif
