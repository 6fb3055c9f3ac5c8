#include "reduction/conflict.h"

#include "opcodes.h"

#define EVERY_KIND ((((kinds_t)1 << ACCESS_KINDS) - 1) & ~KIND(NONE))
#define READERS (KIND(READ) | KIND(LOAD) | KIND(IDLE_LOAD))
#define PLAIN (KIND(READ) | KIND(WRITE))
#define IDLE (KIND(IDLE_LOAD) | KIND(IDLE_UPDATE))
#define LOCKING (KIND(LOCK) | KIND(UNLOCK) | KIND(READ_LOCK) | KIND(READ_UNLOCK))
#define SHARING (KIND(READ_LOCK) | KIND(READ_UNLOCK))

/* What an access may pass on its own location. Some pairs commute, and the others never follow each
 * other in that order: nobody takes a lock just before its holder lets go of it. */
static const kinds_t passes[QUESTIONS][ACCESS_KINDS] = {
    [MOVES_LEFT] =
        {
            [ACCESS_ADD] = KIND(ADD),
            [ACCESS_UNLOCK] = LOCKING,
            [ACCESS_READ_LOCK] = SHARING,
            [ACCESS_READ_UNLOCK] = LOCKING,
            [ACCESS_POST] = KIND(POST) | KIND(WAIT),
            [ACCESS_FINISH] = KIND(JOIN),
        },
    [MOVES_RIGHT] =
        {
            [ACCESS_ADD] = KIND(ADD),
            [ACCESS_LOCK] = LOCKING,
            [ACCESS_READ_LOCK] = LOCKING,
            [ACCESS_READ_UNLOCK] = SHARING,
            [ACCESS_WAIT] = KIND(POST) | KIND(WAIT),
            [ACCESS_POST] = KIND(POST),
            [ACCESS_JOIN] = KIND(FINISH),
        },
};

kinds_t conflict_kinds(enum question question, unsigned own, bool same_extent, bool checks_races)
{
    if (own == ACCESS_NONE)
        return 0;
    kinds_t kinds = access_only_reads(own) ? EVERY_KIND & ~READERS : EVERY_KIND;
    /* An idle access changes nothing, so it matters only as one half of a race. */
    if (!checks_races || !access_is_plain(own))
        kinds &= ~IDLE;
    if (question != IS_RACE_FREE)
        return same_extent ? kinds & ~passes[question][own] : kinds;
    /* A free that meets an access is found as the use after free that it leads to. */
    if (own == ACCESS_FREE)
        return 0;
    return access_is_plain(own) ? kinds & ~KIND(FREE) : kinds & PLAIN;
}

unsigned conflict_wait_set_kind(unsigned opcode)
{
    if (opcode == OP_WAKE)
        return ACCESS_UPDATE;
    return opcode == OP_WAITERS ? ACCESS_LOAD : ACCESS_ADD;
}

bool conflict_is_race(const struct operation *one, const struct operation *other)
{
    bool overlap =
        one->address - other->address < other->size || other->address - one->address < one->size;
    return overlap && conflict_kinds(IS_RACE_FREE, one->kind, false, true) >> other->kind & 1;
}
