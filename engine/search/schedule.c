#include "finding.h"
#include "support.h"

void schedule_append(struct schedule *schedule, struct move move)
{
    if (!move.count)
        return;
    if (schedule->count && !move.choice &&
        schedule->moves[schedule->count - 1].thread == move.thread) {
        schedule->moves[schedule->count - 1].count += move.count;
        return;
    }
    if (schedule->count == schedule->capacity)
        schedule->moves =
            grow(schedule->moves, &schedule->capacity, schedule->count + 1, sizeof move);
    schedule->moves[schedule->count++] = move;
}
