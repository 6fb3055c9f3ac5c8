#include "generator.h"

#include "support.h"
#include "themes.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_WORKERS = 3, MAX_CHILDREN = 2, MAX_DEPTH = 2, ATTEMPTS = 50 };
/* Main's outcomes come first, then those of each other thread. */
enum { MAIN_OUTCOMES = 127, THREAD_OUTCOMES = 13 };
enum { OUTCOMES = MAIN_OUTCOMES + (MAX_WORKERS + MAX_CHILDREN) * THREAD_OUTCOMES };

typedef ARRAY(char *) text_list;

struct generator {
    uint64_t seed, random;
    const struct theme *theme;
    unsigned variables, mutexes, indices; /* how many of each are in play */
    bool racy;                            /* plain data is used outside locks */
    bool ordered;                         /* nested locks are taken in ascending order */
    unsigned workers, children;
    int budget;                        /* statements still to write */
    uint32_t used;                     /* a set of features */
    text_list bodies[MAX_WORKERS + 1]; /* main is thread 0 */
    FILE *out;
};

/* Where a statement stands. */
struct scope {
    unsigned thread; /* in order of writing; children follow the workers */
    unsigned depth;
    unsigned banned; /* statement flags */
    uint32_t held;   /* a set of locks */
    bool endless;
};

/* What the holes of one statement stand for. */
struct holes {
    char a[16], b[16], plain[16];
    const char *part;
    unsigned c, d, i, n, m;
};

static void write_statement(struct generator *g, FILE *out, struct scope scope);
static void write_thread(struct generator *g, unsigned thread, const char *body);

static unsigned below(struct generator *g, unsigned limit)
{
    g->random++;
    return (unsigned)(hash_mix(hash_mix(g->seed, 0), g->random) >> 16) % limit;
}

static bool chance(struct generator *g, unsigned per_cent)
{
    return below(g, 100) < per_cent;
}

static void name_atomic(struct generator *g, char *name, size_t size)
{
    if (g->variables > 1 && chance(g, 8))
        snprintf(name, size, "a[r]");
    else
        snprintf(name, size, "a[%u]", below(g, g->variables));
}

/* Races end transactions, and so hide the reduction's mistakes: most data is guarded. */
static void name_plain(struct generator *g, struct scope scope, char *name, size_t size)
{
    if (scope.held && chance(g, 92))
        snprintf(name, size, "guarded[%d]", 31 - __builtin_clz(scope.held));
    else if (!g->racy)
        snprintf(name, size, "own[%u]", scope.thread);
    else if (chance(g, 70))
        snprintf(name, size, "x[%u]", below(g, g->variables));
    else
        snprintf(name, size, "guarded[%u]", chance(g, 60) ? LOCK_MUTEX : below(g, LOCK_COUNT));
}

static struct holes fill_holes(struct generator *g, struct scope scope)
{
    static const char *const parts[] = {"mixed.all",     "mixed.half[0]", "mixed.half[1]",
                                        "mixed.byte[0]", "mixed.byte[1]", "mixed.byte[4]"};
    struct holes holes;
    name_atomic(g, holes.a, sizeof holes.a);
    name_atomic(g, holes.b, sizeof holes.b);
    name_plain(g, scope, holes.plain, sizeof holes.plain);
    holes.part = parts[below(g, COUNT_OF(parts))];
    holes.c = below(g, 3);
    holes.d = below(g, 3);
    holes.i = below(g, g->indices);
    holes.n = 1 + below(g, 2);
    holes.m = below(g, g->mutexes);
    return holes;
}

/* A failed assertion stops its thread, so most observations only add to `seen`. */
static void write_observation(struct generator *g, FILE *out, struct scope scope)
{
    unsigned value = below(g, 3);
    if (scope.endless && chance(g, 60))
        fprintf(out, "assert(r != %u || seen != %u); seen = r;", value, below(g, 3));
    else if (scope.endless || chance(g, 12))
        fprintf(out, "assert(r != %u);", value ? value : 2);
    else
        fputs("seen = seen * 4 + r + 1;", out);
}

static void write_block(struct generator *g, FILE *out, struct scope scope)
{
    scope.depth++;
    write_statement(g, out, scope);
    if (g->budget > 0 && chance(g, 35))
        write_statement(g, out, scope);
}

static char *block_text(struct generator *g, struct scope scope)
{
    char *text;
    size_t size;
    FILE *out = open_memstream(&text, &size);
    write_block(g, out, scope);
    fclose(out);
    return text;
}

static void write_child(struct generator *g, FILE *out, struct scope parent)
{
    struct scope scope = {.thread = g->workers + ++g->children, .depth = parent.depth};
    if (parent.endless)
        scope.banned = GROWS;
    char *body = block_text(g, scope);
    write_thread(g, scope.thread, body);
    free(body);
    fprintf(out, "thread_%" PRIu64 "_%u", g->seed, scope.thread);
}

static void write_hole(struct generator *g, FILE *out, char hole, const struct holes *holes,
                       struct scope inner)
{
    const char *names[] = {holes->a, holes->b, holes->plain, holes->part};
    const unsigned numbers[] = {holes->c, holes->d, holes->i, holes->n, holes->m};
    const char *named = "abpw", *numbered = "cdinm";
    if (hole == 'S')
        write_observation(g, out, inner);
    else if (hole == 'B')
        write_block(g, out, inner);
    else if (hole == 'T')
        write_child(g, out, inner);
    else if (strchr(named, hole))
        fputs(names[strchr(named, hole) - named], out);
    else
        fprintf(out, "%u", numbers[strchr(numbered, hole) - numbered]);
}

/* Each statement gets a line of its own, so that a line names a finding. */
static char *expand(struct generator *g, const char *pattern, const struct holes *holes,
                    struct scope inner)
{
    char *text;
    size_t size;
    FILE *out = open_memstream(&text, &size);
    fprintf(out, "\n%*s", 4 * (int)(inner.depth + 1), "");
    for (const char *next = pattern; *next; next++) {
        if (*next != '$') {
            fputc(*next, out);
            continue;
        }
        write_hole(g, out, *++next, holes, inner);
        if (*next == 'B')
            fprintf(out, "\n%*s", 4 * (int)(inner.depth + 1) - 1, "");
    }
    fclose(out);
    return text;
}

static enum feature pick_feature(struct generator *g, struct scope scope)
{
    if (scope.held && chance(g, 45))
        return FEATURE_PLAIN;
    unsigned total = 0, feature = 0;
    for (unsigned i = 0; i < FEATURE_COUNT; i++)
        total += g->theme->weights[i];
    for (unsigned left = below(g, total); left >= g->theme->weights[feature]; feature++)
        left -= g->theme->weights[feature];
    return feature;
}

static const struct statement *pick_statement(struct generator *g, enum feature feature)
{
    const struct statement *statement = features[feature].statements;
    unsigned total = statement->weight;
    for (size_t i = 1; i < features[feature].count; i++)
        total += statement[i].weight;
    for (unsigned left = below(g, total); left >= statement->weight; statement++)
        left -= statement->weight;
    return statement;
}

static uint32_t lock_bit(const struct statement *statement, const struct holes *holes)
{
    if (statement->lock == LOCK_NONE)
        return 0;
    return UINT32_C(1) << (statement->lock + (statement->lock == LOCK_MUTEX ? holes->m : 0));
}

static bool fits(const struct generator *g, const struct statement *statement, uint32_t lock,
                 struct scope scope)
{
    bool nests = strstr(statement->text, "$B") || (statement->flags & CREATES);
    if (nests && (scope.depth >= MAX_DEPTH || (scope.depth > 0 && g->budget <= 0)))
        return false;
    if ((statement->flags & CREATES) && g->children == MAX_CHILDREN)
        return false;
    if ((lock & scope.held) || (lock && g->ordered && lock < scope.held))
        return false;
    return !(statement->flags & scope.banned);
}

static void insert_anywhere(struct generator *g, text_list *body, char *text)
{
    size_t place = below(g, (unsigned)body->count + 1);
    ARRAY_PUSH(*body, text);
    memmove(body->items + place + 1, body->items + place, (body->count - 1 - place) * sizeof text);
    body->items[place] = text;
}

static void place_partner(struct generator *g, const char *partner, const struct holes *holes,
                          unsigned other)
{
    struct scope scope = {.thread = (other + 1 + below(g, g->workers)) % (g->workers + 1)};
    char *text = expand(g, partner, holes, scope);
    insert_anywhere(g, &g->bodies[scope.thread], text);
}

static void write_statement(struct generator *g, FILE *out, struct scope scope)
{
    for (unsigned attempt = 0; attempt < ATTEMPTS; attempt++) {
        enum feature feature = pick_feature(g, scope);
        const struct statement *statement = pick_statement(g, feature);
        struct holes holes = fill_holes(g, scope);
        uint32_t lock = lock_bit(statement, &holes);
        if (!fits(g, statement, lock, scope))
            continue;
        g->budget--;
        g->used |= UINT32_C(1) << feature;
        scope.held |= lock;
        if (statement->flags & SECTION)
            scope.banned |= WAITS;
        char *text = expand(g, statement->text, &holes, scope);
        fputs(text, out);
        free(text);
        if (statement->partner && chance(g, 90))
            place_partner(g, statement->partner, &holes, scope.thread);
        return;
    }
}

static void add_statement(struct generator *g, unsigned thread)
{
    char *text;
    size_t size;
    FILE *out = open_memstream(&text, &size);
    write_statement(g, out, (struct scope){.thread = thread});
    fclose(out);
    insert_anywhere(g, &g->bodies[thread], text);
}

/* Returns the end of a thread's body: nothing, or a loop that may touch nothing shared. */
static char *make_tail(struct generator *g, unsigned thread)
{
    if (!chance(g, g->theme->endless))
        return format_text("%s", "");
    if (chance(g, 20))
        return format_text("\n    for (;;) {}");
    if (chance(g, 25))
        return format_text("\n    for (;;) own[%u] = !own[%u];", thread, thread);
    char *block = block_text(g, (struct scope){.thread = thread, .banned = GROWS, .endless = true});
    char *tail = format_text("\n    for (;;) {%s\n    }", block);
    free(block);
    return tail;
}

/* Frees the pieces. */
static char *join_body(text_list *body, char *tail)
{
    char *text;
    size_t size;
    FILE *out = open_memstream(&text, &size);
    ARRAY_PUSH(*body, tail);
    for (size_t i = 0; i < body->count; i++) {
        fputs(body->items[i], out);
        free(body->items[i]);
    }
    free(body->items);
    fclose(out);
    return text;
}

/* What a thread saw goes to whoever joins it, or else to probes of its own. */
static void write_thread(struct generator *g, unsigned thread, const char *body)
{
    fprintf(g->out, "void *thread_%" PRIu64 "_%u(void *argument) {\n", g->seed, thread);
    fprintf(g->out, "    unsigned r = 0, seen = 0; struct node *p = argument;%s\n", body);
    if (chance(g, thread > g->workers ? 35 : 12))
        fprintf(g->out, "    probe(%u + seen %% %d);\n",
                MAIN_OUTCOMES + (thread - 1) * THREAD_OUTCOMES, THREAD_OUTCOMES);
    fputs("    return (void *)(uintptr_t)seen;\n}\n", g->out);
}

static void write_setup(struct generator *g)
{
    for (unsigned feature = 0; feature < FEATURE_COUNT; feature++) {
        if (!(g->used >> feature & 1) || !features[feature].setup)
            continue;
        struct holes holes = fill_holes(g, (struct scope){0});
        char *text = expand(g, features[feature].setup, &holes, (struct scope){0});
        fputs(text, g->out);
        free(text);
    }
}

/* One assertion fails for each combination of what the threads saw and what they left behind. */
static void write_outcome(struct generator *g)
{
    for (unsigned thread = 1; thread <= g->workers; thread++)
        fprintf(g->out,
                "    pthread_join(t[%u], &result); seen = seen * 1009 + (uintptr_t)result;\n",
                thread - 1);
    if (chance(g, 15))
        return;
    for (unsigned feature = 0; feature < FEATURE_COUNT; feature++)
        if ((g->used >> feature & 1) && features[feature].summary)
            fprintf(g->out, "    seen = seen * 31 + %s;\n", features[feature].summary);
    fprintf(g->out, "    probe(seen %% %d);\n", MAIN_OUTCOMES);
}

static void write_main(struct generator *g, const char *entry, const char *body)
{
    fprintf(g->out, "int %s(void) {\n", entry);
    fputs("    unsigned r = 0, seen = 0; struct node *p = NULL; pthread_t t[3]; void *result;",
          g->out);
    write_setup(g);
    for (unsigned thread = 1; thread <= g->workers; thread++)
        fprintf(g->out, "\n    pthread_create(&t[%u], NULL, thread_%" PRIu64 "_%u, NULL);",
                thread - 1, g->seed, thread > 1 && chance(g, 8) ? 1 : thread);
    fprintf(g->out, "%s\n", body);
    if (chance(g, 85))
        write_outcome(g);
    else if (chance(g, 50))
        fputs("    pthread_exit(NULL);\n", g->out);
    else
        fprintf(g->out, "    probe(seen %% %d);\n", MAIN_OUTCOMES);
    fputs("    return 0;\n}\n", g->out);
}

static void choose_shape(struct generator *g)
{
    g->variables = 1 + below(g, 3);
    g->mutexes = 1 + below(g, 3);
    g->indices = chance(g, 65) ? 1 : 2;
    g->racy = chance(g, 25);
    g->ordered = chance(g, 40);
    g->workers = chance(g, 20) ? 1 : 2 + chance(g, 20);
    g->budget = (int)(g->theme->size - 2 + below(g, 5));
}

void write_functions(FILE *out, uint64_t seed, const char *entry)
{
    struct generator generator = {.seed = seed, .theme = &themes[seed % THEME_COUNT], .out = out};
    struct generator *g = &generator;
    choose_shape(g);
    unsigned idle = g->workers > 1 && chance(g, g->workers == 2 ? 45 : 85); /* main only joins */
    char *tails[MAX_WORKERS + 1] = {0};
    for (unsigned thread = 0; thread <= g->workers; thread++)
        tails[thread] = make_tail(g, thread);
    for (unsigned turn = 0; g->budget > 0; turn++)
        add_statement(g, idle + turn % (g->workers + 1 - idle));
    for (unsigned thread = g->workers + 1; thread-- > 0;) {
        char *body = join_body(&g->bodies[thread], tails[thread]);
        if (thread > 0)
            write_thread(g, thread, body);
        else
            write_main(g, entry, body);
        free(body);
    }
}

void write_probe(FILE *out)
{
    fputs("void probe(unsigned outcome) {\n    switch (outcome) {\n", out);
    for (unsigned outcome = 0; outcome < OUTCOMES; outcome++)
        fprintf(out, "    case %u: assert(outcome != %u);\n", outcome, outcome);
    fputs("    }\n}\n", out);
}
