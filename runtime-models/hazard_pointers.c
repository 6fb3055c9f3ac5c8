/* GenMC's hazard pointers. A retired object is freed as early as it may be: once nothing protects
 * it. Each is a heap object of the thread that made it, so that no address depends on the schedule.
 */
#include "model.h"

#include "headers/genmc.h"

struct llstr_hazard {
    struct llstr_hazard *next;
    void *object;
    bool retired; /* whether the object is */
};

/* In order of address, so that the list does not show who came first. */
static struct llstr_hazard *hazards;

static struct llstr_hazard **place_of(const struct llstr_hazard *hazard)
{
    struct llstr_hazard **place = &hazards;
    while (*place && *place < hazard)
        place = &(*place)->next;
    return place;
}

/* Inside a section. Returns the object if the caller must free it. */
static void *retire(void *object)
{
    bool is_protected = false;
    for (struct llstr_hazard *hazard = hazards; hazard; hazard = hazard->next)
        if (hazard->object == object)
            is_protected = hazard->retired = true;
    return is_protected ? NULL : object;
}

static void end_section_and_free(void *object)
{
    __llstr_atomic_end();
    if (object)
        __llstr_free(object);
}

/* Inside a section. Returns the former object if the caller must free it. */
static void *set(struct llstr_hazard *hazard, void *object)
{
    void *released = hazard->retired ? hazard->object : NULL;
    hazard->object = object;
    hazard->retired = false;
    for (const struct llstr_hazard *other = hazards; object && other; other = other->next)
        if (other->object == object && other->retired)
            hazard->retired = true;
    return released ? retire(released) : NULL;
}

__VERIFIER_hp_t *__VERIFIER_hp_alloc(void)
{
    struct llstr_hazard *hazard = __llstr_allocate(sizeof *hazard, sizeof(void *), true);
    __llstr_atomic_begin();
    struct llstr_hazard **place = place_of(hazard);
    hazard->next = *place;
    *place = hazard;
    __llstr_atomic_end();
    return hazard;
}

/* One step, which stands for a loop that protects a pointer until it reads the same again. */
void *__VERIFIER_hp_protect(__VERIFIER_hp_t *hazard, const volatile void *pointer_to_pointer)
{
    __llstr_atomic_begin();
    void *object = *(void *const volatile *)pointer_to_pointer;
    end_section_and_free(set(hazard, object));
    return object;
}

void __VERIFIER_hp_clear(__VERIFIER_hp_t *hazard)
{
    __llstr_atomic_begin();
    end_section_and_free(set(hazard, NULL));
}

void __VERIFIER_hp_free(__VERIFIER_hp_t *hazard)
{
    __VERIFIER_hp_clear(hazard);
    __llstr_atomic_begin();
    *place_of(hazard) = hazard->next;
    end_section_and_free(hazard);
}

void __VERIFIER_hp_retire(void *object)
{
    if (!object)
        return;
    __llstr_atomic_begin();
    end_section_and_free(retire(object));
}
