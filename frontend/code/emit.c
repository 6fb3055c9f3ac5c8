/* Gives registers their slots, and turns instructions into actions. */
#include "code/finish.h"
#include "code/liveness.h"

#include <stdlib.h>
#include <string.h>

struct emitter {
    struct code *code;
    struct emitted *out;
    struct function *function;
    struct liveness liveness;
    uint32_t *slots, *constant_slots; /* NOT_MAPPED where there is none */
    bool *is_lasting;                 /* has a slot to itself; the others share the spare slots */
    index_list spare_slots;
    uint32_t *starts; /* the first action of each block */
    uint32_t last_live;
};

static uint32_t *unmapped(size_t count)
{
    return memset(allocate(count, sizeof(uint32_t)), 0xff, count * sizeof(uint32_t));
}

static void note_register(struct emitter *emitter, reg r)
{
    struct function *function = emitter->function;
    if (!is_constant(r)) {
        const struct reg_info *info = &emitter->code->regs.items[r];
        emitter->is_lasting[r] |= info->is_named || info->is_pinned;
    } else if (emitter->constant_slots[r & ~CONSTANT_REG] == NOT_MAPPED) {
        function->constants[function->constant_count] = constant_value(emitter->code, r);
        emitter->constant_slots[r & ~CONSTANT_REG] = function->constant_count++;
    }
}

static void note_block(struct emitter *emitter, uint32_t index)
{
    const struct block *block = &emitter->code->blocks.items[index];
    for (size_t i = 0; i < block->body.count; i++) {
        const struct instruction *instruction = &block->body.items[i];
        for (uint32_t j = 0; j < instruction->input_count; j++)
            note_register(emitter, inputs_of(emitter->code, instruction)[j]);
        for (uint32_t j = 0; j < instruction->output_count; j++)
            note_register(emitter, instruction->output + j);
    }
    const index_list *live = &emitter->liveness.on_entry[index];
    for (size_t i = 0; i < live->count; i++)
        emitter->is_lasting[live->items[i]] = true;
}

static void assign_lasting_slots(struct emitter *emitter)
{
    struct code *code = emitter->code;
    struct function *function = emitter->function;
    function->constants = allocate(code->constants.count, sizeof(uint64_t));
    for (size_t i = 0; i < code->order.count; i++)
        note_block(emitter, code->order.items[i]);
    function->parameter_count = (uint32_t)code->parameters.count;
    function->slot_count = function->constant_count;
    for (size_t i = 0; i < code->parameters.count; i++) {
        emitter->is_lasting[code->parameters.items[i]] = true;
        emitter->slots[code->parameters.items[i]] = function->slot_count++;
    }
    for (reg r = 1; r < code->regs.count; r++) {
        if (emitter->is_lasting[r] && emitter->slots[r] == NOT_MAPPED)
            emitter->slots[r] = function->slot_count++;
        code->regs.items[r].slot = emitter->slots[r];
    }
}

static uint32_t slot_of(struct emitter *emitter, reg r)
{
    if (is_constant(r))
        return emitter->constant_slots[r & ~CONSTANT_REG];
    index_list *spare = &emitter->spare_slots;
    if (emitter->slots[r] == NOT_MAPPED)
        emitter->slots[r] =
            spare->count ? spare->items[--spare->count] : emitter->function->slot_count++;
    return emitter->slots[r];
}

static int compare_slots(const void *left, const void *right)
{
    uint32_t a = *(const uint32_t *)left;
    uint32_t b = *(const uint32_t *)right;
    return (a > b) - (a < b);
}

static uint32_t list_live_slots(struct emitter *emitter)
{
    const index_list *live = &emitter->liveness.now;
    index_list *lists = &emitter->out->lists;
    uint32_t start = (uint32_t)lists->count;
    ARRAY_PUSH(*lists, (uint32_t)live->count);
    for (size_t i = 0; i < live->count; i++)
        ARRAY_PUSH(*lists, slot_of(emitter, live->items[i]));
    uint32_t *made = lists->items + start;
    qsort(made + 1, live->count, sizeof *made, compare_slots);
    const uint32_t *last = lists->items + emitter->last_live;
    if (last[0] == made[0] && !memcmp(last, made, (live->count + 1) * sizeof *made))
        lists->count = start;
    else
        emitter->last_live = start;
    return emitter->last_live;
}

static int compare_cases(const void *left, const void *right)
{
    uint64_t a = ((const struct switch_case *)left)->value;
    uint64_t b = ((const struct switch_case *)right)->value;
    return (a > b) - (a < b);
}

static void emit_cases(struct emitter *emitter, struct block *block, struct action *action)
{
    struct switch_case *exits = block->exits.items;
    action->imm = (int64_t)emitter->out->cases.count;
    action->b = (uint32_t)block->exits.count - 1;
    action->c = emitter->starts[exits[0].target];
    qsort(exits + 1, action->b, sizeof *exits, compare_cases);
    for (size_t i = 1; i < block->exits.count; i++)
        ARRAY_PUSH(emitter->out->cases,
                   (struct switch_case){exits[i].value, emitter->starts[exits[i].target]});
}

static void emit_arguments(struct emitter *emitter, const struct instruction *call,
                           struct action *action)
{
    action->imm = (int64_t)emitter->out->lists.count;
    action->b = call->input_count - 1;
    action->c = call->output_count;
    for (uint32_t i = 1; i < call->input_count; i++)
        ARRAY_PUSH(emitter->out->lists, slot_of(emitter, inputs_of(emitter->code, call)[i]));
}

/* Fills in the fields that hold something other than a slot. */
static void emit_control(struct emitter *emitter, struct block *block,
                         const struct instruction *instruction, struct action *action)
{
    switch (instruction->opcode) {
    case OP_JUMP:
    case OP_LOOP:
        action->imm = emitter->starts[block->exits.items[0].target];
        break;
    case OP_BRANCH:
    case OP_IF_EQ:
    case OP_IF_ULT:
    case OP_IF_SLT:
        action->dst = emitter->starts[block->exits.items[0].target];
        action->c = emitter->starts[block->exits.items[1].target];
        break;
    case OP_SWITCH:
        emit_cases(emitter, block, action);
        break;
    case OP_CALL:
        emit_arguments(emitter, instruction, action);
        break;
    case OP_RETURN:
        action->b = instruction->input_count;
        break;
    case OP_MARK:
        action->imm = emitter->starts[instruction->imm];
        break;
    default:
        break;
    }
}

static struct action make_action(struct emitter *emitter, const struct instruction *instruction)
{
#define OPCODE_MOVER(name, text, mover) MOVER_##mover,
    static const uint8_t movers[] = {OPCODES(OPCODE_MOVER)};
#undef OPCODE_MOVER
    struct action action = {
        .opcode = instruction->opcode,
        .width = instruction->width,
        .mover = instruction->is_private ? MOVER_BOTH : movers[instruction->opcode],
        .flags = instruction->flags | (emitter->code->is_model ? ACTION_IN_MODEL : 0),
        .dst = instruction->output_count ? slot_of(emitter, instruction->output) : 0,
        .imm = instruction->imm,
    };
    uint32_t *fields[] = {&action.a, &action.b, &action.c};
    const reg *inputs = inputs_of(emitter->code, instruction);
    for (size_t i = 0; i < 3 && instruction->spans[i]; inputs += instruction->spans[i++])
        *fields[i] = slot_of(emitter, *inputs);
    return action;
}

static bool needs_live_slots(enum opcode opcode)
{
    return opcode == OP_LOOP || opcode == OP_EXPOSE || opcode >= OP_RETURN;
}

/* A block is emitted backwards, so a register takes a spare slot at its last use and gives it back
 * at its definition. */
static void emit_instruction(struct emitter *emitter, struct block *block,
                             const struct instruction *instruction, uint32_t at)
{
    struct action action = make_action(emitter, instruction);
    emit_control(emitter, block, instruction, &action);
    liveness_pass_outputs(&emitter->liveness, instruction);
    if (instruction->opcode == OP_CALL)
        action.live = list_live_slots(emitter);
    liveness_pass_inputs(&emitter->liveness, instruction);
    if (needs_live_slots(instruction->opcode))
        action.live = list_live_slots(emitter);
    reg output = instruction->output;
    if (output && !emitter->is_lasting[output] && !is_live(&emitter->liveness, output)) {
        ARRAY_PUSH(emitter->spare_slots, emitter->slots[output]);
        emitter->slots[output] = NOT_MAPPED;
    }
    if (instruction->local)
        emitter->out->local_actions[instruction->local - 1] = at;
    emitter->out->actions.items[at] = action;
    emitter->out->positions.items[at] = instruction->position;
    emitter->out->sources.items[at] = instruction->source;
}

/* How many actions the block at this place of the order takes: none for a jump to the next. */
static size_t action_count(const struct code *code, size_t place)
{
    const struct block *block = &code->blocks.items[code->order.items[place]];
    bool falls_through = terminator_of(block)->opcode == OP_JUMP && place + 1 < code->order.count &&
                         block->exits.items[0].target == code->order.items[place + 1];
    return block->body.count - falls_through;
}

static void lay_out(struct emitter *emitter)
{
    const struct code *code = emitter->code;
    struct emitted *out = emitter->out;
    size_t end = out->actions.count;
    emitter->function->entry = (uint32_t)end;
    for (size_t i = 0; i < code->order.count; i++) {
        emitter->starts[code->order.items[i]] = (uint32_t)end;
        end += action_count(code, i);
    }
    emitter->function->end = (uint32_t)end;
    ARRAY_RESERVE(out->actions, end);
    ARRAY_RESERVE(out->positions, end);
    ARRAY_RESERVE(out->sources, end);
    out->actions.count = out->positions.count = out->sources.count = end;
}

void code_emit(struct code *code, struct emitted *out, struct function *function)
{
    struct emitter emitter = {
        .code = code,
        .out = out,
        .function = function,
        .slots = unmapped(code->regs.count),
        .constant_slots = unmapped(code->constants.count),
        .is_lasting = allocate(code->regs.count, sizeof(bool)),
        .starts = allocate(code->blocks.count, sizeof(uint32_t)),
    };
    if (!out->lists.count)
        ARRAY_PUSH(out->lists, 0); /* the empty list, for actions that need none */
    liveness_compute(&emitter.liveness, code);
    assign_lasting_slots(&emitter);
    lay_out(&emitter);
    for (size_t i = 0; i < code->order.count; i++) {
        struct block *block = &code->blocks.items[code->order.items[i]];
        uint32_t start = emitter.starts[code->order.items[i]];
        liveness_start(&emitter.liveness, block);
        for (size_t j = action_count(code, i); j-- > 0;)
            emit_instruction(&emitter, block, &block->body.items[j], start + (uint32_t)j);
    }
    function->slot_count += !function->slot_count;
    function->is_model = code->is_model;
    liveness_free(&emitter.liveness);
    free(emitter.slots);
    free(emitter.constant_slots);
    free(emitter.is_lasting);
    free(emitter.spare_slots.items);
    free(emitter.starts);
}
