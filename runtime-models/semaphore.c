/* Semaphores. The word is the count. */
#include "sync.h"

#include <fcntl.h>
#include <semaphore.h>
#include <string.h>

enum { MAX_NAMES = 16, NAME_SIZE = 252 };

/* A named semaphore stays in its entry after it is unlinked, until its last user closes it. */
static struct named {
    sem_t semaphore;
    unsigned users;
    char name[NAME_SIZE];
} named[MAX_NAMES];

INLINE unsigned checked(sem_t *semaphore, unsigned count)
{
    if (count > LLSTR_COUNT_MAX)
        REJECT(semaphore, count, "a semaphore");
    return count;
}

int sem_init(sem_t *semaphore, int shared, unsigned count)
{
    (void)shared;
    if (count > LLSTR_COUNT_MAX)
        return through_errno(EINVAL);
    STORE((unsigned *)semaphore, count);
    return 0;
}

/* A thread that still waits then finds it destroyed, and reports that. */
int sem_destroy(sem_t *semaphore)
{
    checked(semaphore, EXCHANGE((unsigned *)semaphore, LLSTR_DESTROYED));
    return 0;
}

int sem_wait(sem_t *semaphore)
{
    begin_cancellable();
    enum llstr_status status = __llstr_wait(semaphore);
    end_cancellable();
    if (status != LLSTR_OK)
        REJECT(semaphore, word_of(semaphore), "a semaphore");
    return 0;
}

static bool try_wait(sem_t *semaphore)
{
    __llstr_atomic_begin();
    unsigned count = word_of(semaphore);
    if (count > 0 && count <= LLSTR_COUNT_MAX)
        STORE((unsigned *)semaphore, count - 1);
    __llstr_atomic_end();
    return checked(semaphore, count) > 0;
}

int sem_trywait(sem_t *semaphore)
{
    return through_errno(try_wait(semaphore) ? 0 : EAGAIN);
}

int sem_clockwait(sem_t *restrict semaphore, clockid_t clock,
                  const struct timespec *restrict deadline)
{
    if (!can_wait_on(clock) || !valid_time(deadline))
        return through_errno(EINVAL);
    cancellation_point();
    __llstr_timed_wait_begins();
    return through_errno(try_wait(semaphore) ? 0 : __llstr_time_out(deadline));
}

int sem_timedwait(sem_t *restrict semaphore, const struct timespec *restrict deadline)
{
    return sem_clockwait(semaphore, CLOCK_REALTIME, deadline);
}

static int post_carefully(sem_t *semaphore)
{
    for (;;) {
        unsigned count = checked(semaphore, word_of(semaphore));
        if (count == LLSTR_COUNT_MAX)
            return through_errno(EOVERFLOW);
        if (SWAP_IF((unsigned *)semaphore, count, count + 1) == count)
            return 0;
    }
}

int sem_post(sem_t *semaphore)
{
    enum llstr_status status = __llstr_post(semaphore);
    if (status == LLSTR_INVALID)
        REJECT(semaphore, word_of(semaphore), "a semaphore");
    return status == LLSTR_OK ? 0 : post_carefully(semaphore);
}

int sem_getvalue(sem_t *restrict semaphore, int *restrict count)
{
    *count = (int)checked(semaphore, word_of(semaphore));
    return 0;
}

/* Copies a name without its leading slashes. Returns an error number. */
static int parse_name(const char *text, char *name)
{
    text += strspn(text, "/");
    if (!*text || strchr(text, '/'))
        return EINVAL;
    if (strlen(text) >= NAME_SIZE)
        return ENAMETOOLONG;
    strcpy(name, text);
    ASSUME("no named semaphore exists at the start, and no other process uses one");
    return 0;
}

static struct named *find(const char *name)
{
    for (size_t i = 0; i < MAX_NAMES; i++)
        if (strcmp(named[i].name, name) == 0 && (*name || !named[i].users))
            return &named[i];
    return NULL;
}

static int open_named(const char *name, int flags, unsigned count, struct named **opened)
{
    struct named *entry = find(name);
    if (entry && (flags & O_CREAT) && (flags & O_EXCL))
        return EEXIST;
    if (!entry && !(flags & O_CREAT))
        return ENOENT;
    if (!entry) {
        entry = find("");
        if (!entry)
            __llstr_fail(LLSTR_FAIL_LIMIT, "more than 16 named semaphores", NULL);
        if (sem_init(&entry->semaphore, false, count))
            return EINVAL;
        strcpy(entry->name, name);
    }
    entry->users++;
    *opened = entry;
    return 0;
}

sem_t *sem_open(const char *text, int flags, ...)
{
    unsigned count = 0;
    if (flags & O_CREAT) {
        va_list arguments;
        va_start(arguments, flags);
        (void)va_arg(arguments, mode_t);
        count = va_arg(arguments, unsigned);
        va_end(arguments);
    }
    char name[NAME_SIZE];
    if (through_errno(parse_name(text, name)))
        return SEM_FAILED;
    struct named *entry = NULL;
    __llstr_atomic_begin();
    int error = open_named(name, flags, count, &entry);
    __llstr_atomic_end();
    return through_errno(error) ? SEM_FAILED : &entry->semaphore;
}

static void destroy_if_unreachable(struct named *entry)
{
    if (!entry->users && !entry->name[0])
        sem_destroy(&entry->semaphore);
}

int sem_close(sem_t *semaphore)
{
    int error = EINVAL;
    __llstr_atomic_begin();
    for (struct named *entry = named; entry < named + MAX_NAMES; entry++) {
        if (semaphore == &entry->semaphore && entry->users) {
            entry->users--;
            destroy_if_unreachable(entry);
            error = 0;
        }
    }
    __llstr_atomic_end();
    return through_errno(error);
}

int sem_unlink(const char *text)
{
    char name[NAME_SIZE];
    int error = parse_name(text, name);
    if (error)
        return through_errno(error == EINVAL ? ENOENT : error);
    __llstr_atomic_begin();
    struct named *entry = find(name);
    if (entry) {
        memset(entry->name, 0, NAME_SIZE);
        destroy_if_unreachable(entry);
    }
    __llstr_atomic_end();
    return through_errno(entry ? 0 : ENOENT);
}
