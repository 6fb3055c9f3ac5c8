#include "statements.h"

#include "support.h"

_Static_assert(LOCK_MUTEX == 1 && LOCK_WORD == 7 && LOCK_RWLOCK == 11, "the texts index `guarded`");

#define PLAIN(weight, text) {weight, text, 0, LOCK_NONE, NULL}
#define WITH(weight, flags, text) {weight, text, flags, LOCK_NONE, NULL}
#define LOCKED(weight, flags, lock, text) {weight, text, flags, lock, NULL}
#define PAIRED(weight, flags, text, partner) {weight, text, flags, LOCK_NONE, partner}

static const struct statement atomics[] = {
    PLAIN(8, "r = $a; $S"),
    PLAIN(6, "$a = $n;"),
    PLAIN(2, "$a = $c;"),
    PLAIN(2, "$a = (r + 1) % 3;"),
    PLAIN(2, "$a = $n; $a = $c;"),
    PLAIN(1, "$a = ($b + 1) % 3;"),
    PLAIN(2, "r = atomic_exchange(&$a, $c); $S"),
    PLAIN(2, "r = $c; cas(&$a, &r, $d); $S"),
    PLAIN(1, "{ unsigned old = $c; r = weak_cas(&$a, &old, $n); $S }"),
    WITH(1, WAITS, "r = $a; while (!weak_cas(&$a, &r, (r + 1) % 3)) {} $S"),
};

static const struct statement plain_data[] = {
    PLAIN(4, "r = $p; $S"),          PLAIN(3, "$p = $n;"),
    PLAIN(3, "$p = ($p + 1) % 3;"),  PLAIN(1, "$p = $n; $p = 0;"),
    PLAIN(1, "r = $p; $p = $c; $S"),
};

static const struct statement branches[] = {
    PLAIN(2, "if (r == $c) { $B }"),
    PLAIN(3, "if ($a == $c) { $B }"),
    PLAIN(1, "if ($a == $n) { $B } else { $B }"),
    PLAIN(1, "if ($p == $c) { $B }"),
    PLAIN(1, "for (int k = 0; k < 2; k++) { $B }"),
    PAIRED(2, 0, "if ($a == $n) { $B }", "$a = $n; $a = 0;"),
    PAIRED(2, 0, "if (flag[$i]) { r = x[$i]; $S }", "x[$i] = $n; flag[$i] = 1;"),
};

static const struct statement mutexes[] = {
    LOCKED(12, 0, LOCK_MUTEX, "lock(&m[$m]); $B unlock(&m[$m]);"),
    LOCKED(3, 0, LOCK_MUTEX,
           "r = !pthread_mutex_trylock(&m[$m]); $S if (r) { $B unlock(&m[$m]); }"),
    LOCKED(1, 0, LOCK_MUTEX, "r = !pthread_mutex_trylock(&m[$m]); if (r) unlock(&m[$m]); $S"),
    LOCKED(1, 0, LOCK_MUTEX, "lock(&m[$m]); unlock(&m[$m]);"),
    LOCKED(1, WAITS, LOCK_MUTEX, "while (pthread_mutex_trylock(&m[$m])) {} $B unlock(&m[$m]);"),
    {2, "$a = $n; lock(&m[$m]); $B unlock(&m[$m]);", 0, LOCK_MUTEX,
     "if (pthread_mutex_trylock(&m[$m])) { r = $a; $S } else unlock(&m[$m]);"},
};

static const struct statement nested_mutexes[] = {
    {6, "lock(&m[$m]); lock(&m[($m + 1) % 3]); unlock(&m[($m + 1) % 3]); unlock(&m[$m]);", 0,
     LOCK_MUTEX, "lock(&m[($m + 1) % 3]); lock(&m[$m]); unlock(&m[$m]); unlock(&m[($m + 1) % 3]);"},
    {4, "lock(&m[$m]); lock(&m[($m + 1) % 3]); $B unlock(&m[$m]); unlock(&m[($m + 1) % 3]);", 0,
     LOCK_MUTEX, "lock(&m[($m + 1) % 3]); lock(&m[$m]); unlock(&m[$m]); unlock(&m[($m + 1) % 3]);"},
    LOCKED(3, 0, LOCK_MUTEX,
           "lock(&m[$m]); lock(&m[($m + $n) % 3]); unlock(&m[$m]); unlock(&m[($m + $n) % 3]);"),
    LOCKED(1, 0, LOCK_MUTEX,
           "lock(&m[$m]); if (pthread_mutex_trylock(&m[($m + $n) % 3]) == 0) "
           "unlock(&m[($m + $n) % 3]); else { $B } unlock(&m[$m]);"),
    {1, "lock(&m[$m]); pthread_rwlock_rdlock(&rw); pthread_rwlock_unlock(&rw); unlock(&m[$m]);", 0,
     LOCK_MUTEX,
     "pthread_rwlock_wrlock(&rw); lock(&m[$m]); unlock(&m[$m]); pthread_rwlock_unlock(&rw);"},
    {1, "lock(&m[$m]); while (!flag[$i]) {} unlock(&m[$m]);", WAITS, LOCK_MUTEX,
     "lock(&m[$m]); unlock(&m[$m]); flag[$i] = 1;"},
    LOCKED(1, GROWS, LOCK_MUTEX, "if ($a == $c) lock(&m[$m]);"),
};

static const struct statement mutex_kinds[] = {
    LOCKED(2, 0, LOCK_RECURSIVE,
           "lock(&recursive); lock(&recursive); $B unlock(&recursive); $B unlock(&recursive);"),
    LOCKED(1, 0, LOCK_RECURSIVE,
           "r = !pthread_mutex_trylock(&recursive); $S if (r) { $B unlock(&recursive); }"),
    LOCKED(2, 0, LOCK_CHECKED, "lock(&checked); r = !lock(&checked); $S $B unlock(&checked);"),
    PLAIN(1, "r = !unlock(&checked); $S"),
    LOCKED(2, WAITS, LOCK_SPIN, "pthread_spin_lock(&spin); $B pthread_spin_unlock(&spin);"),
    LOCKED(2, WAITS, LOCK_MUTEX,
           "r = !pthread_mutex_timedlock(&m[$m], &soon); $S if (r) { $B unlock(&m[$m]); }"),
    WITH(2, WAITS, "pthread_once(&once, initialise);"),
};

/* Multiples of 64 wrap around, which keeps endless loops finite. */
static const struct statement adds[] = {
    PLAIN(4, "atomic_fetch_add(&sum, 64);"),
    PLAIN(3, "atomic_fetch_add(&sum, 64); atomic_fetch_sub(&sum, 64);"),
    PLAIN(1, "atomic_fetch_sub(&sum, 64 * $n);"),
    PLAIN(1, "atomic_fetch_xor(&sum, 64 * $n);"),
    PLAIN(1, "atomic_fetch_or(&sum, 64 * $n);"),
    PLAIN(1, "r = atomic_fetch_add(&sum, 64) / 64 % 3; $S"),
    PLAIN(2, "r = sum / 64 % 3; $S"),
    PLAIN(3, "if (sum == 64 * $n) { $B }"),
    WITH(1, WAITS, "while (sum != 64 * $n) {} $B"),
    PLAIN(1, "sum = 0;"),
};

static const struct statement widths[] = {
    PLAIN(5, "$w = $n;"),
    PLAIN(1, "mixed.half[$i] = 0x101 * $c;"),
    PLAIN(1, "mixed.all = 0x100000100 * $c;"),
    PLAIN(4, "r = $w % 251 % 3; $S"),
    PLAIN(3, "if ($w == $c) { $B }"),
    PLAIN(1, "r = atomic_exchange(&$w, $c) % 251 % 3; $S"),
    WITH(2, GROWS, "atomic_fetch_add(&$w, 255);"),
    PAIRED(1, WAITS, "while (mixed.half[0] < 256) {} $B", "mixed.byte[1] = $n;"),
    PLAIN(1, "memset(pair[$i], $n, sizeof pair[0]);"),
    PLAIN(1, "memcpy(pair[$i], pair[!$i], sizeof pair[0]);"),
    PLAIN(1, "r = (pair[$i][0] != 0) + (pair[$i][3] == 0); $S"),
};

static const struct statement heap[] = {
    WITH(3, GROWS, "slot[$i] = p = make($c);"),
    WITH(3, GROWS, "slot[$i] = p = make($c); p->value = $d; p->value = $n;"),
    WITH(1, GROWS, "p = make($c); p->next = make($d); slot[$i] = p; p->next->value = $n;"),
    PLAIN(1, "p = slot[$i]; if (p && p->next) { r = p->next->value; $S }"),
    PLAIN(6, "p = slot[$i]; if (p) { r = p->value; $S }"),
    PLAIN(2, "p = slot[$i]; if (p) p->value = $n;"),
    PLAIN(2, "p = slot[$i]; if (p && p->value == $c) { $B }"),
    PLAIN(1, "p = slot[$i]; if (p) { r = p->plain; $S }"),
    PLAIN(2, "if (p) { r = p->value; $S p->value = $c; }"),
    PLAIN(1, "slot[$i] = p;"),
    LOCKED(2, 0, LOCK_NODE,
           "{ struct node *q = slot[$i]; if (q) { lock(&q->m); r = q->plain; $S q->plain = $n; "
           "unlock(&q->m); } }"),
    PAIRED(1, GROWS, "p = make(0); tagged = (uintptr_t)p | 1; p->value = 1; p->value = 2;",
           "p = (struct node *)(tagged & ~(uintptr_t)1); if (p) { r = p->value; $S }"),
    PAIRED(1, GROWS, "p = make(0); tagged = ~(uintptr_t)p; p->value = 1; p->value = 2;",
           "if (tagged && tagged >> 63) { p = (struct node *)~tagged; r = p->value; $S }"),
    PAIRED(1, GROWS, "p = make(0); memcpy(&box, &p, sizeof p); flag[0] = 1; p->value = $n;",
           "if (flag[0] && box) { r = box->value; $S }"),
    WITH(1, GROWS | WAITS,
         "p = make($c); p->next = slot[0]; while (!cas(&slot[0], &p->next, p)) {}"),
};

static const struct statement lifetimes[] = {
    PLAIN(4, "free(atomic_exchange(&slot[$i], NULL));"),
    PLAIN(4, "free(atomic_exchange(&slot[$i], make($n)));"),
    PLAIN(1, "free(slot[$i]); slot[$i] = NULL;"),
    PLAIN(1, "free(p); p = NULL;"),
    PLAIN(1, "p = make($c); r = p->value; free(p); p = NULL;"),
    PLAIN(1, "p = slot[$i]; if (p && atomic_exchange(&p->value, 2) == $c) free(p);"),
    PLAIN(1, "p = slot[$i]; if (p) { r = cas(&slot[$i], &p, p->next); $S if (r) free(p); }"),
    PLAIN(1, "p = atomic_exchange(&slot[$i], NULL); if (p) free(realloc(p, 4));"),
    PLAIN(3, "{ struct node local; local.value = 0; local.plain = 0; local.next = NULL; "
             "local.m = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER; "
             "slot[$i] = &local; local.value = $n; $B slot[$i] = NULL; }"),
    PLAIN(1, "slot[$i] = &mine; mine.value = $n; r = mine.value; $S"),
    PAIRED(1, GROWS, "p = make(0); lock(&p->m); slot[$i] = p;",
           "free(atomic_exchange(&slot[$i], NULL));"),
};

static const struct statement spins[] = {
    PAIRED(4, WAITS, "while ($a != $n) {}", "$a = $n;"),
    PAIRED(2, WAITS, "while ((r = $a) == 0) {} $S", "$a = $n;"),
    PAIRED(3, WAITS, "while (!flag[$i]) {} r = x[$i]; $S", "x[$i] = $n; flag[$i] = 1;"),
    PAIRED(1, WAITS, "while (!flag[$i]) {} $B", "flag[$i] = 1; flag[$i] = 0;"),
    PAIRED(1, WAITS, "while (!flag[$i] && $a != $n) {}", "flag[$i] = 1;"),
    PAIRED(1, WAITS | GROWS, "while (!flag[$i]) { $a = $c; }", "flag[$i] = 1;"),
    PAIRED(1, WAITS, "while (!atomic_exchange(&flag[$i], 0)) {}", "flag[$i] = 1;"),
    PAIRED(1, WAITS, "while (!*(volatile unsigned *)&x[$i]) {}", "x[$i] = $n;"),
    PAIRED(1, WAITS, "flag[0] = 1; while (flag[1]) {} $B flag[0] = 0;",
           "flag[1] = 1; while (flag[0]) {} flag[1] = 0;"),
    {1, "do { lock(&m[$m]); r = guarded[1 + $m]; unlock(&m[$m]); } while (!r); $S", WAITS,
     LOCK_MUTEX, "lock(&m[$m]); guarded[1 + $m] = $n; unlock(&m[$m]);"},
    WITH(2, WAITS, "while ($a == $n) {}"),
};

static const struct statement own_locks[] = {
    LOCKED(4, WAITS, LOCK_WORD, "while (atomic_exchange(&word, 1)) {} $B word = 0;"),
    LOCKED(2, WAITS, LOCK_WORD,
           "for (unsigned old = 0; !weak_cas(&word, &old, 1);) old = 0; $B word = 0;"),
    LOCKED(2, WAITS, LOCK_WORD,
           "do { while (word) {} } while (atomic_exchange(&word, 1)); $B word = 0;"),
    LOCKED(1, 0, LOCK_WORD, "r = !atomic_exchange(&word, 1); $S if (r) { $B word = 0; }"),
    LOCKED(1, WAITS, LOCK_WORD, "while (word) {} word = 1; $B word = 0;"),
    LOCKED(4, WAITS | GROWS, LOCK_TICKET,
           "{ unsigned ticket = next_ticket++; while (serving != ticket) {} $B "
           "serving = ticket + 1; }"),
    LOCKED(1, WAITS | GROWS, LOCK_TICKET,
           "{ unsigned ticket = next_ticket++; while (serving != ticket) {} $B serving++; }"),
    PLAIN(1, "r = word; $S"),
};

static const struct statement threads[] = {
    WITH(4, CREATES | WAITS,
         "{ pthread_t t; void *result; pthread_create(&t, NULL, $T, p); $B "
         "pthread_join(t, &result); r = (uintptr_t)result % 3; $S }"),
    WITH(2, CREATES | WAITS | GROWS, "{ pthread_t t; pthread_create(&t, NULL, $T, p); }"),
    WITH(2, CREATES | WAITS | GROWS,
         "{ pthread_t t; pthread_create(&t, NULL, $T, p); pthread_detach(t); }"),
    WITH(2, CREATES | WAITS,
         "{ pthread_t t; struct node local = {0}; pthread_create(&t, NULL, $T, &local); "
         "local.value = $n; r = local.value; $S pthread_join(t, NULL); }"),
    WITH(1, CREATES | WAITS | GROWS,
         "{ pthread_t t; struct node local = {0}; pthread_create(&t, NULL, $T, &local); $B }"),
    PAIRED(2, CREATES | WAITS | GROWS,
           "{ pthread_t t; pthread_create(&t, NULL, $T, NULL); handle = t; }",
           "{ pthread_t t = handle; if (t) { pthread_join(t, NULL); $B } }"),
    PAIRED(
        1, CREATES | WAITS | GROWS,
        "{ pthread_t t; pthread_create(&t, NULL, $T, NULL); handle = t; pthread_join(t, NULL); }",
        "{ pthread_t t = handle; if (t && $a == $c) pthread_detach(t); }"),
    WITH(1, WAITS, "if ($a == $n) pthread_exit(NULL);"),
};

static const struct statement halts[] = {
    PLAIN(3, "__VERIFIER_assume($a != $c);"),
    PLAIN(2, "__VERIFIER_assume(r != $n);"),
    PAIRED(2, 0, "__VERIFIER_assume($a == $n);", "$a = $n;"),
    WITH(2, WAITS, "if ($a == $c) exit(0);"),
    WITH(1, WAITS, "$a = $n; if (r == $c) exit(0);"),
    PLAIN(1, "if ($a == $n) abort();"),
    WITH(2, WAITS, "if ($a == $c) { $b = $n; for (;;) {} }"),
};

static const struct statement choices[] = {
    PLAIN(3, "r = either() * $n;"),
    PLAIN(3, "if (either()) { $B }"),
    PLAIN(3, "if (either()) { $B } else { $B }"),
    PLAIN(1, "$a = either() + $i;"),
    WITH(1, WAITS, "while (either()) $a = (r = (r + 1) % 3);"),
    WITH(1, WAITS, "while (either()) r = (r + 1) % 3;"),
};

#define SIGNAL "lock(&m[$i]); ready[$i] = 1; pthread_cond_signal(&cond[$i]); unlock(&m[$i]);"
#define WAIT "pthread_cond_wait(&cond[$i], &m[$i]);"
#define OBSERVE_READY "r = ready[$i]; $S"

static const struct statement conditions[] = {
    PAIRED(4, WAITS, "lock(&m[$i]); while (!ready[$i]) " WAIT " unlock(&m[$i]);", SIGNAL),
    PAIRED(3, WAITS, "lock(&m[$i]); while (!ready[$i]) " WAIT " ready[$i] = 0; unlock(&m[$i]);",
           SIGNAL),
    PAIRED(3, WAITS, "lock(&m[$i]); if (!ready[$i]) " WAIT OBSERVE_READY " unlock(&m[$i]);",
           "lock(&m[$i]); ready[$i] = $n; unlock(&m[$i]); pthread_cond_broadcast(&cond[$i]);"),
    PAIRED(2, WAITS, "lock(&m[$i]); while (!flag[$i]) " WAIT " unlock(&m[$i]);",
           "flag[$i] = 1; pthread_cond_signal(&cond[$i]);"),
    PAIRED(1, WAITS, "lock(&m[$i]); " WAIT " $B unlock(&m[$i]);", SIGNAL),
    PAIRED(2, WAITS,
           "lock(&m[$i]); r = !pthread_cond_timedwait(&cond[$i], &m[$i], &soon); $S "
           "unlock(&m[$i]);",
           "pthread_cond_signal(&cond[$i]);"),
    WITH(2, WAITS, "lock(&m[$i]); while (!ready[$i]) " WAIT " unlock(&m[$i]);"),
    WITH(1, WAITS, SIGNAL),
    WITH(1, WAITS, "pthread_cond_broadcast(&cond[$i]);"),
    WITH(1, WAITS, "if ($a == $n) pthread_cond_destroy(&cond[$i]);"),
};

static const struct statement semaphores[] = {
    PAIRED(5, GROWS, "sem_wait(&sem[$i]);", "sem_post(&sem[$i]);"),
    PAIRED(2, GROWS, "sem_wait(&sem[$i]); r = x[$i]; $S", "x[$i] = $n; sem_post(&sem[$i]);"),
    WITH(2, GROWS, "sem_post(&sem[$i]);"),
    PLAIN(1, "sem_wait(&sem[$i]);"),
    PLAIN(2, "sem_post(&sem[$i]); sem_wait(&sem[$i]);"),
    PLAIN(1, "sem_wait(&sem[$i]); sem_wait(&sem[!$i]); sem_post(&sem[0]); sem_post(&sem[1]);"),
    PLAIN(2, "r = !sem_trywait(&sem[$i]); $S"),
    WITH(1, WAITS, "r = !sem_timedwait(&sem[$i], &soon); $S"),
    PLAIN(2, "{ int count; sem_getvalue(&sem[$i], &count); r = count % 3; $S }"),
    LOCKED(4, 0, LOCK_SEMAPHORE, "sem_wait(&turn); $B sem_post(&turn);"),
};

#define RW_UNLOCK "pthread_rwlock_unlock(&rw);"

static const struct statement rwlocks[] = {
    LOCKED(4, 0, LOCK_RWLOCK, "pthread_rwlock_wrlock(&rw); $B " RW_UNLOCK),
    LOCKED(3, 0, LOCK_RWLOCK, "pthread_rwlock_rdlock(&rw); r = guarded[11]; $S " RW_UNLOCK),
    LOCKED(3, 0, LOCK_RWLOCK, "pthread_rwlock_rdlock(&rw); $B " RW_UNLOCK),
    LOCKED(1, 0, LOCK_RWLOCK,
           "pthread_rwlock_rdlock(&rw); pthread_rwlock_rdlock(&rw); " RW_UNLOCK " $B " RW_UNLOCK),
    LOCKED(1, 0, LOCK_RWLOCK, "r = !pthread_rwlock_tryrdlock(&rw); $S if (r) { $B " RW_UNLOCK " }"),
    LOCKED(2, 0, LOCK_RWLOCK, "r = !pthread_rwlock_trywrlock(&rw); $S if (r) { $B " RW_UNLOCK " }"),
};

static const struct statement barriers[] = {
    PAIRED(3, WAITS, "pthread_barrier_wait(&barrier);", "pthread_barrier_wait(&barrier);"),
    PAIRED(2, WAITS, "r = !pthread_barrier_wait(&barrier); $S", "pthread_barrier_wait(&barrier);"),
    PAIRED(2, WAITS, "x[$i] = $n; pthread_barrier_wait(&barrier);",
           "pthread_barrier_wait(&barrier); r = x[$i]; $S"),
};

static const struct statement futexes[] = {
    PAIRED(3, WAITS, "while (!event) futex(&event, FUTEX_WAIT, 0);",
           "event = 1; futex(&event, FUTEX_WAKE, $n);"),
    PAIRED(2, WAITS, "r = !futex(&event, FUTEX_WAIT, 0); $S",
           "r = futex(&event, FUTEX_WAKE, $n); $S event = 1;"),
    WITH(1, WAITS, "event = $i; r = futex(&event, FUTEX_WAKE, 1); $S"),
    LOCKED(3, WAITS, LOCK_FUTEX,
           "while (atomic_exchange(&futex_lock, 1)) futex(&futex_lock, FUTEX_WAIT, 1); $B "
           "futex_lock = 0; futex(&futex_lock, FUTEX_WAKE, 1);"),
    LOCKED(2, WAITS, LOCK_FUTEX,
           "if (atomic_exchange(&futex_lock, 1)) while (atomic_exchange(&futex_lock, 2)) "
           "futex(&futex_lock, FUTEX_WAIT, 2); $B "
           "if (atomic_exchange(&futex_lock, 0) == 2) futex(&futex_lock, FUTEX_WAKE, 1);"),
};

#define ATOMICALLY(text) "__VERIFIER_atomic_begin(); " text " __VERIFIER_atomic_end();"

static const struct statement sections[] = {
    WITH(5, SECTION, ATOMICALLY("$B")),
    WITH(2, SECTION, ATOMICALLY("$a = $n; $B $a = $c;")),
    WITH(2, SECTION, ATOMICALLY("$B __VERIFIER_assume($a != $c);")),
    PLAIN(2, ATOMICALLY("r = x[$i]; x[$i] = (r + 1) % 3;") " $S"),
    LOCKED(2, SECTION | WAITS, LOCK_WORD,
           ATOMICALLY("__VERIFIER_assume(!word); word = 1;") " $B word = 0;"),
};

static const struct statement faults[] = {
    PLAIN(2, "r = 2 / ($a - $n) % 3; $S"),
    PLAIN(1, "if ($a == $n) __builtin_unreachable();"),
    PLAIN(2, "r = x[$a + $b]; $S"),
    PLAIN(1, "r = slot[$i]->value; $S"),
    PLAIN(1, "if ($a == $n) unlock(&m[$i]);"),
    PLAIN(2, "pthread_mutex_destroy(&m[$i]);"),
    PLAIN(2, "pthread_mutex_destroy(&m[$i]); pthread_mutex_init(&m[$i], NULL);"),
    PLAIN(1, "if ($a == $n) pthread_rwlock_destroy(&rw);"),
    PLAIN(1, "if ($a == $n) sem_destroy(&turn);"),
};

/* Locations that change once, except when a rare interleaving changes them again. */
static const struct statement latches[] = {
    PLAIN(5, "r = latch[$i]; $S"),
    PLAIN(4, "r = latch[$i]; $S r = latch[$i]; $S"),
    PLAIN(5, "r = 0; cas(&latch[$i], &r, $n); $S"),
    PLAIN(3, "{ unsigned old = 0; cas(&latch[$i], &old, $n); } $a = $c;"),
    PLAIN(2, "latch[$i] = 1; $B"),
    PLAIN(1, "r = atomic_exchange(&latch[$i], 1); $S"),
    PLAIN(3, "if (latch[$i]) { $B }"),
    PAIRED(2, WAITS, "while (!latch[$i]) {} $B", "r = 0; cas(&latch[$i], &r, 1);"),
    PAIRED(2, 0, "if ($a == $n) latch[$i] = $c;", "$a = $n; $a = 0;"),
    PAIRED(2, 0, "r = $n; if ($a == $n) cas(&latch[$i], &r, $c);", "$a = $n; $a = 0;"),
    PAIRED(1, 0, "if ($a == $n) *(atomic_uchar *)&latch[$i] = $c;", "$a = $n; $a = 0;"),
    PAIRED(1, 0, "if ($a == $n) { r = *(unsigned *)&latch[$i]; $S }", "$a = $n; $a = 0;"),
    PLAIN(2, "p = slot[0]; if (p) { r = 0; cas(&p->value, &r, $n); $S r = p->value; $S }"),
};

/* More values and locations than the action graph keeps apart. */
static const struct statement widenings[] = {
    PAIRED(2, GROWS | WAITS, "for (unsigned k = 0; k < 72; k++) step = k;",
           "if (step == 69 + $c) { $B }"),
    PAIRED(2, GROWS | WAITS, "for (unsigned k = 0; k < 72; k++) many[k] = $n;",
           "r = many[69 + $c]; $S if (r && !many[71]) { $B }"),
    PAIRED(1, GROWS | WAITS, "for (unsigned k = 0; k < 72; k++) if (many[k]) { $a = $n; break; }",
           "many[69 + $c] = 1;"),
    PAIRED(1, GROWS | WAITS, "while (step++ < 70) {} $B", "if (step == 69 + $c) { $B }"),
};

#define TABLE(statements) statements, COUNT_OF(statements)

const struct feature_table features[FEATURE_COUNT] = {
    [FEATURE_ATOMIC] = {TABLE(atomics), NULL, "a[0] + 3 * a[1] + 9 * a[2]"},
    [FEATURE_PLAIN] = {TABLE(plain_data), NULL, "x[0] + 3 * guarded[1] + 9 * guarded[2]"},
    [FEATURE_BRANCH] = {TABLE(branches), NULL, NULL},
    [FEATURE_MUTEX] = {TABLE(mutexes), NULL, NULL},
    [FEATURE_NESTED_MUTEX] = {TABLE(nested_mutexes), NULL, NULL},
    [FEATURE_MUTEX_KIND] = {TABLE(mutex_kinds), "pthread_spin_init(&spin, 0);", NULL},
    [FEATURE_ADD] = {TABLE(adds), NULL, "sum"},
    [FEATURE_WIDTH] = {TABLE(widths), NULL, "mixed.all % 251"},
    [FEATURE_HEAP] = {TABLE(heap), "if ($c) slot[0] = make(0);", "!slot[0] + 2 * !slot[1]"},
    [FEATURE_LIFETIME] = {TABLE(lifetimes), NULL, NULL},
    [FEATURE_SPIN] = {TABLE(spins), NULL, NULL},
    [FEATURE_OWN_LOCK] = {TABLE(own_locks), NULL, "guarded[7] + 3 * guarded[8]"},
    [FEATURE_THREAD] = {TABLE(threads), NULL, NULL},
    [FEATURE_HALT] = {TABLE(halts), NULL, NULL},
    [FEATURE_CHOICE] = {TABLE(choices), NULL, NULL},
    [FEATURE_CONDITION] = {TABLE(conditions), NULL, "ready[0]"},
    [FEATURE_SEMAPHORE] = {TABLE(semaphores),
                           "sem_init(&sem[0], 0, $i); sem_init(&sem[1], 0, $c); "
                           "sem_init(&turn, 0, 1 + ($d == 2));",
                           "guarded[10]"},
    [FEATURE_RWLOCK] = {TABLE(rwlocks), NULL, "guarded[11]"},
    [FEATURE_BARRIER] = {TABLE(barriers), "pthread_barrier_init(&barrier, NULL, 2);", NULL},
    [FEATURE_FUTEX] = {TABLE(futexes), NULL, "guarded[9]"},
    [FEATURE_SECTION] = {TABLE(sections), NULL, NULL},
    [FEATURE_FAULT] = {TABLE(faults), NULL, NULL},
    [FEATURE_LATCH] = {TABLE(latches), "if (!slot[0]) slot[0] = make(0);",
                       "latch[0] + 3 * latch[1]"},
    [FEATURE_WIDENING] = {TABLE(widenings), NULL, NULL},
};
