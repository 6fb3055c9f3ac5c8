/* Shows that a long search is alive: one changing line on a terminal, an occasional line in a log.
 */
#ifndef LLSTR_PROGRESS_H
#define LLSTR_PROGRESS_H

#include "engine.h"

#include <pthread.h>
#include <stdio.h>

struct progress {
    FILE *out;      /* NULL to show nothing */
    unsigned width; /* of the terminal; 0 for a log */
    double start, due;
    bool is_shown;              /* a terminal's line awaits erasing */
    struct search_stats sample; /* of the last line, for the rate */
    double sample_time;
    pthread_mutex_t lock; /* the watch may finish it from its own thread */
    struct search_stats latest;
};

/* The width of the terminal behind a stream, or 0 if it is none or takes no escape codes. */
unsigned terminal_width(FILE *stream);

/* Times are those of seconds_now. */
void progress_start(struct progress *progress, FILE *out, unsigned width, double now);
void progress_update(struct progress *progress, const struct search_stats *stats, double now);
/* Erases the line and shows no more. Returns the latest figures. */
struct search_stats progress_finish(struct progress *progress);

#endif
