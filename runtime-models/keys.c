/* Thread-specific data. */
#include "thread.h"

enum { MAX_KEYS = 128 };

typedef void destructor(void *);

extern const long __llstr_uses_pthread_key_delete, __llstr_uses_tss_delete;

/* A key's generation is odd while it exists. A value counts only in the one that it was set in. */
static unsigned generations[MAX_KEYS];
static destructor *destructors[MAX_KEYS];

static _Thread_local void *values[MAX_KEYS];
static _Thread_local unsigned value_generations[MAX_KEYS];
static _Thread_local unsigned used_keys;

INLINE bool keys_get_deleted(void)
{
    return __llstr_uses_pthread_key_delete || __llstr_uses_tss_delete;
}

static void create_key(unsigned *created, destructor *destroy)
{
    unsigned key = 0;
    __llstr_atomic_begin();
    while (generations[key] % 2)
        if (++key == MAX_KEYS)
            __llstr_fail(LLSTR_FAIL_LIMIT, "more than 128 keys of thread-specific data", NULL);
    generations[key]++;
    destructors[key] = destroy;
    __llstr_atomic_end();
    *created = key;
}

static int delete_key(unsigned key)
{
    if (key >= MAX_KEYS)
        return EINVAL;
    unsigned generation = LOAD(&generations[key]);
    if (generation % 2 == 0 || SWAP_IF(&generations[key], generation, generation + 1) != generation)
        return EINVAL;
    return 0;
}

static void *get_value(unsigned key)
{
    if (key >= used_keys || !values[key])
        return NULL;
    if (keys_get_deleted() && value_generations[key] != LOAD(&generations[key]))
        return NULL;
    return values[key];
}

static int set_value(unsigned key, void *value)
{
    unsigned generation = key < MAX_KEYS ? LOAD(&generations[key]) : 0;
    if (generation % 2 == 0)
        return EINVAL;
    if (keys_get_deleted())
        value_generations[key] = generation;
    values[key] = value;
    if (key >= used_keys)
        used_keys = key + 1;
    return 0;
}

/* Returns whether a destructor ran, which may have set a value again. */
static bool destroy_value(unsigned key)
{
    if (!values[key])
        return false;
    destructor *destroy = LOAD(&destructors[key]);
    void *value = get_value(key);
    values[key] = NULL;
    if (!destroy || !value)
        return false;
    destroy(value);
    return true;
}

void __llstr_destroy_specifics(void)
{
    bool again = true;
    for (int round = 0; again && round < TSS_DTOR_ITERATIONS; round++) {
        again = false;
        for (unsigned key = 0; key < used_keys; key++)
            if (destroy_value(key))
                again = true;
    }
}

int pthread_key_create(pthread_key_t *key, void (*destroy)(void *))
{
    create_key(key, destroy);
    return 0;
}

int pthread_key_delete(pthread_key_t key)
{
    return delete_key(key);
}

void *pthread_getspecific(pthread_key_t key)
{
    return get_value(key);
}

int pthread_setspecific(pthread_key_t key, const void *value)
{
    return set_value(key, (void *)value);
}

int tss_create(tss_t *key, tss_dtor_t destroy)
{
    create_key(key, destroy);
    return thrd_success;
}

void tss_delete(tss_t key)
{
    delete_key(key);
}

void *tss_get(tss_t key)
{
    return get_value(key);
}

int tss_set(tss_t key, void *value)
{
    return c11_result(set_value(key, value));
}
