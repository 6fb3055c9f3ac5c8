#include "progress.h"

#include "support.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define ERASE_LINE "\r\033[K"
#define TERMINAL_DELAY 0.5
#define TERMINAL_INTERVAL 0.2
#define LOG_DELAY 10.0
#define LONGEST_LOG_INTERVAL 300.0

struct amount {
    char text[16];
};

/* Three digits and a prefix, such as "1.25M". */
static struct amount abbreviate(double value, double base)
{
    static const char *const prefixes[] = {"", "k", "M", "G", "T", "P", "E"};
    size_t prefix = 0;
    for (; value >= 999.5 && prefix + 1 < COUNT_OF(prefixes); prefix++)
        value /= base;
    int decimals = prefix == 0 || value >= 99.95 ? 0 : value >= 9.995 ? 1 : 2;
    struct amount amount;
    snprintf(amount.text, sizeof amount.text, "%.*f%s", decimals, value, prefixes[prefix]);
    return amount;
}

static char *describe(const struct progress *progress, const struct search_stats *stats, double now)
{
    /* Each round counts its states from zero. */
    const struct search_stats *sample = &progress->sample;
    bool continues = stats->rounds == sample->rounds && stats->states >= sample->states;
    double rate =
        (double)(stats->states - (continues ? sample->states : 0)) / (now - progress->sample_time);
    return format_text("llstr: %.0f s, round %" PRIu64 ": %s states (%s/s), %s queued, %sB",
                       now - progress->start, stats->rounds,
                       abbreviate((double)stats->states, 1000).text, abbreviate(rate, 1000).text,
                       abbreviate((double)stats->queued, 1000).text,
                       abbreviate((double)stats->peak_bytes, 1024).text);
}

static void show(struct progress *progress, const struct search_stats *stats, double now)
{
    char *line = describe(progress, stats, now);
    if (progress->width) {
        /* A line that wrapped could not be erased. */
        fprintf(progress->out, ERASE_LINE "%.*s", (int)progress->width - 1, line);
        progress->is_shown = true;
        progress->due = now + TERMINAL_INTERVAL;
    } else {
        fprintf(progress->out, "%s\n", line);
        double age = now - progress->start;
        progress->due = now + (age < LONGEST_LOG_INTERVAL ? age : LONGEST_LOG_INTERVAL);
    }
    fflush(progress->out);
    free(line);
    progress->sample = *stats;
    progress->sample_time = now;
}

unsigned terminal_width(FILE *stream)
{
    const char *kind = getenv("TERM");
    struct winsize size;
    if (ioctl(fileno(stream), TIOCGWINSZ, &size) != 0 || (kind && strcmp(kind, "dumb") == 0))
        return 0;
    return size.ws_col ? size.ws_col : 80;
}

void progress_start(struct progress *progress, FILE *out, unsigned width, double now)
{
    *progress = (struct progress){
        .out = out,
        .width = width,
        .start = now,
        .due = now + (width ? TERMINAL_DELAY : LOG_DELAY),
        .sample_time = now,
        .lock = PTHREAD_MUTEX_INITIALIZER,
    };
}

void progress_update(struct progress *progress, const struct search_stats *stats, double now)
{
    pthread_mutex_lock(&progress->lock);
    progress->latest = *stats;
    if (progress->out && now >= progress->due)
        show(progress, stats, now);
    pthread_mutex_unlock(&progress->lock);
}

struct search_stats progress_finish(struct progress *progress)
{
    pthread_mutex_lock(&progress->lock);
    if (progress->out && progress->is_shown) {
        fputs(ERASE_LINE, progress->out);
        fflush(progress->out);
    }
    progress->out = NULL;
    struct search_stats latest = progress->latest;
    pthread_mutex_unlock(&progress->lock);
    return latest;
}
