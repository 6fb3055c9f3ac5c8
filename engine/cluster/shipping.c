#include "cluster/shipping.h"

#include <assert.h>

/* Pointers go as they are, and are mended on arrival; a new one needs a line in each direction. */
static_assert(sizeof(struct program) == 112 && sizeof(struct function) == 48 &&
                  sizeof(struct global) == 40,
              "a new member may need shipping");

#define PUT_ARRAY(message, items, count) wire_put(message, items, (count) * sizeof *(items))
#define TAKE_ARRAY(reader, items, count) ((items) = wire_take(reader, (count) * sizeof *(items)))

static void put_texts(message_t *message, char *const *texts, size_t count)
{
    PUT_ARRAY(message, texts, count);
    for (size_t i = 0; i < count; i++)
        wire_put_text(message, texts[i]);
}

static char **take_texts(struct reader *reader, size_t count)
{
    char **texts = NULL;
    TAKE_ARRAY(reader, texts, count);
    for (size_t i = 0; i < count; i++)
        texts[i] = wire_take_text(reader);
    return texts;
}

void shipping_pack(message_t *message, const struct program *program)
{
    wire_put(message, program, sizeof *program);
    PUT_ARRAY(message, program->actions, program->action_count);
    PUT_ARRAY(message, program->positions, program->action_count);
    PUT_ARRAY(message, program->functions, program->function_count);
    PUT_ARRAY(message, program->globals, program->global_count);
    PUT_ARRAY(message, program->cases, program->case_count);
    PUT_ARRAY(message, program->lists, program->list_length);
    put_texts(message, program->texts, program->text_count);
    put_texts(message, program->files, program->file_count);
    for (uint32_t i = 0; i < program->function_count; i++) {
        const struct function *function = &program->functions[i];
        wire_put_text(message, function->name);
        PUT_ARRAY(message, function->constants, function->constant_count);
    }
    for (uint32_t i = 0; i < program->global_count; i++) {
        const struct global *global = &program->globals[i];
        wire_put_text(message, global->name);
        if (global->image)
            PUT_ARRAY(message, global->image, global->size);
    }
}

const struct program *shipping_unpack(struct reader *reader)
{
    struct program *program = wire_take(reader, sizeof *program);
    program->debug = NULL;
    TAKE_ARRAY(reader, program->actions, program->action_count);
    TAKE_ARRAY(reader, program->positions, program->action_count);
    TAKE_ARRAY(reader, program->functions, program->function_count);
    TAKE_ARRAY(reader, program->globals, program->global_count);
    TAKE_ARRAY(reader, program->cases, program->case_count);
    TAKE_ARRAY(reader, program->lists, program->list_length);
    program->texts = take_texts(reader, program->text_count);
    program->files = take_texts(reader, program->file_count);
    for (uint32_t i = 0; i < program->function_count; i++) {
        struct function *function = &program->functions[i];
        function->name = wire_take_text(reader);
        TAKE_ARRAY(reader, function->constants, function->constant_count);
    }
    for (uint32_t i = 0; i < program->global_count; i++) {
        struct global *global = &program->globals[i];
        global->name = wire_take_text(reader);
        if (global->image)
            TAKE_ARRAY(reader, global->image, global->size);
    }
    return program;
}
