/* The work that the hand-written locks guard, as in ticket_lock.c. */
#ifndef CRITICAL_SECTION_H
#define CRITICAL_SECTION_H

#include "harness.h"

static int inside, count;

static inline void critical_section(void)
{
    inside++;
    count++;
    assert(inside == 1);
    inside--;
}

static void *worker(void *arg);

int main(void)
{
    run_workers(worker);
    assert(count == N * K);
    return 0;
}

#endif
