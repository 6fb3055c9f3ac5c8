#include "report/advice.h"

#include "report/explanation.h"
#include "report/naming.h"
#include "text.h"

#include <inttypes.h>
#include <stdlib.h>

static char *name_grower(const struct program *program, const struct growth *growth)
{
    const struct global *global = global_at(program, growth->address);
    if (global && global->is_model)
        return text_copy("the C library's state, such as its clock or its random numbers,");
    if (global) {
        const char *name = debug_global(program->debug, (uint32_t)(global - program->globals)).name;
        return format_text("the variable %s", name ? name : global->name);
    }
    struct place place = place_of(program, growth->action);
    const char *local = debug_local(program->debug, growth->action).name;
    char *text = NULL;
    if (!growth->address)
        text = format_text("the local variables of %s%s", place.function ? "a thread in " : "",
                           place.function ? place.function : "a thread");
    else if (address_class(growth->address) & CLASS_STACK)
        text = format_text("the local variable %s", local ? local : "declared");
    else
        text = text_copy(place.file ? "the block allocated" : "a block on the heap");
    if (place.file)
        text_append(&text, " at %s:%" PRIu32, place.file, place.line);
    place_free(&place);
    return text;
}

static void suggest(struct report *report, const char *text)
{
    ARRAY_PUSH(report->advice, text_copy(text));
}

void advise(struct report *report, const struct program *program,
            const struct engine_options *engine, const struct search_result *result)
{
    const struct growth *growth = &result->growth;
    if (growth->values == 0)
        return;
    report->growth = name_grower(program, growth);
    text_append(&report->growth, " took the most distinct values, at least %" PRIu64,
                growth->values);
    suggest(report,
            "if it grows without end, a bound: let it wrap, or end the loop that changes it");
    suggest(report,
            "fewer threads, or fewer operations for each: most bugs need only two or three");
    if (engine->reduction < REDUCTION_STR)
        suggest(report, "a stronger reduction, by leaving out --reduction");
    else if (!report->statistics)
        suggest(report, "--stats, which lists the accesses that force interleavings");
}
