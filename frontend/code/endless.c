/* A thread that spins in a loop with a way out is waiting for something; one that spins in a loop
 * with none is idle. Failing is no way out, but exit, pthread_exit and longjmp are. */
#include "code/finish.h"
#include "primitives.h"

#include <stdlib.h>

struct survey {
    struct code *functions;
    size_t count;
    bool *may_leave;        /* for each function: it can end its thread, or longjmp */
    bool *always_fails;     /* for each function */
    bool pointer_may_leave; /* some function that is called through a pointer may */
};

/* The function that a call names, or NOT_MAPPED. */
static uint32_t callee_of(const struct survey *survey, const struct code *code,
                          const struct instruction *call)
{
    reg callee = *inputs_of(code, call);
    if (!is_constant(callee))
        return NOT_MAPPED;
    uint32_t index = address_slot(constant_value(code, callee));
    bool is_function =
        index < survey->count && function_address(index) == constant_value(code, callee);
    return is_function ? index : NOT_MAPPED;
}

static bool may_leave(const struct survey *survey, const struct code *code,
                      const struct instruction *instruction)
{
    if (instruction->opcode == OP_CALL) {
        uint32_t callee = callee_of(survey, code, instruction);
        return callee == NOT_MAPPED ? survey->pointer_may_leave : survey->may_leave[callee];
    }
    if (instruction->opcode == OP_HALT) {
        reg why = *inputs_of(code, instruction);
        return !is_constant(why) || constant_value(code, why) == LLSTR_HALT_EXIT;
    }
    return instruction->opcode == OP_FINISH || instruction->opcode == OP_LONGJMP;
}

static bool block_may_leave(const struct survey *survey, const struct code *code,
                            const struct block *block)
{
    for (size_t i = 0; i < block->body.count; i++)
        if (may_leave(survey, code, &block->body.items[i]))
            return true;
    return false;
}

static bool function_may_leave(const struct survey *survey, const struct code *code)
{
    for (size_t i = 0; i < code->order.count; i++)
        if (block_may_leave(survey, code, &code->blocks.items[code->order.items[i]]))
            return true;
    return false;
}

static bool block_fails(const struct survey *survey, const struct code *code,
                        const struct block *block, const bool *fails)
{
    bool ends_in_call = false; /* of the user's own function, which may well run for ever */
    for (size_t i = 0; i + 1 < block->body.count; i++) {
        const struct instruction *instruction = &block->body.items[i];
        if (may_leave(survey, code, instruction))
            return false;
        if (instruction->opcode != OP_CALL)
            continue;
        uint32_t callee = callee_of(survey, code, instruction);
        if (callee != NOT_MAPPED && survey->always_fails[callee])
            return true;
        ends_in_call = callee == NOT_MAPPED || !survey->functions[callee].is_model;
    }
    if (!block->exits.count)
        return terminator_of(block)->opcode == OP_TRAP && !ends_in_call;
    for (size_t i = 0; i < block->exits.count; i++)
        if (!fails[block->exits.items[i].target])
            return false;
    return true;
}

/* For each block, whether every run from it fails without passing a back edge. */
static bool *find_failing_blocks(const struct survey *survey, const struct code *code)
{
    bool *fails = allocate(code->blocks.count, sizeof *fails);
    for (size_t i = code->order.count; i-- > 0;) {
        uint32_t block = code->order.items[i];
        fails[block] = block_fails(survey, code, &code->blocks.items[block], fails);
    }
    return fails;
}

static void find_leaving_functions(struct survey *survey)
{
    for (bool again = true; again;) {
        again = false;
        for (size_t i = survey->count; i-- > 0;) {
            if (survey->may_leave[i] || !function_may_leave(survey, &survey->functions[i]))
                continue;
            survey->may_leave[i] = again = true;
            survey->pointer_may_leave |= survey->functions[i].is_called_indirectly;
        }
    }
}

static void find_failing_functions(struct survey *survey)
{
    for (bool again = true; again;) {
        again = false;
        for (size_t i = survey->count; i-- > 0;) {
            bool *fails = find_failing_blocks(survey, &survey->functions[i]);
            again |= fails[0] && !survey->always_fails[i];
            survey->always_fails[i] |= fails[0];
            free(fails);
        }
    }
}

/* One function's blocks, and the loop that is being looked at. */
struct loops {
    const struct survey *survey;
    struct code *code;
    bool *fails;
    index_list *predecessors;
    uint32_t *ranks;  /* in the order */
    uint32_t *owners; /* the header of the last loop that each block was found in */
    index_list inside;
};

/* The header, and the blocks that lead back to it through none before it. */
static void find_loop(struct loops *loops, uint32_t header)
{
    loops->inside.count = 0;
    ARRAY_PUSH(loops->inside, header);
    loops->owners[header] = header;
    for (size_t i = 0; i < loops->inside.count; i++) {
        const index_list *before = &loops->predecessors[loops->inside.items[i]];
        for (size_t j = 0; j < before->count; j++) {
            uint32_t block = before->items[j];
            if (loops->ranks[block] > loops->ranks[header] && loops->owners[block] != header) {
                loops->owners[block] = header;
                ARRAY_PUSH(loops->inside, block);
            }
        }
    }
}

static bool has_way_out(const struct loops *loops, uint32_t header)
{
    for (size_t i = 0; i < loops->inside.count; i++) {
        const struct block *block = &loops->code->blocks.items[loops->inside.items[i]];
        if (block_may_leave(loops->survey, loops->code, block))
            return true;
        for (size_t j = 0; j < block->exits.count; j++) {
            uint32_t target = block->exits.items[j].target;
            if (loops->owners[target] != header && !loops->fails[target])
                return true;
        }
    }
    return false;
}

static void mark_loop(struct loops *loops, uint32_t header)
{
    find_loop(loops, header);
    if (has_way_out(loops, header))
        return;
    const index_list *before = &loops->predecessors[header];
    for (size_t i = 0; i < before->count; i++)
        if (loops->owners[before->items[i]] == header)
            terminator_of(&loops->code->blocks.items[before->items[i]])->flags |= ACTION_ENDLESS;
}

static void mark_function(const struct survey *survey, struct code *code)
{
    struct loops loops = {
        .survey = survey,
        .code = code,
        .fails = find_failing_blocks(survey, code),
        .predecessors = allocate(code->blocks.count, sizeof(index_list)),
        .ranks = allocate(code->blocks.count, sizeof(uint32_t)),
        .owners = allocate(code->blocks.count, sizeof(uint32_t)),
    };
    for (uint32_t i = 0; i < code->order.count; i++) {
        const struct block *block = &code->blocks.items[code->order.items[i]];
        loops.ranks[code->order.items[i]] = i;
        for (size_t j = 0; j < block->exits.count; j++)
            ARRAY_PUSH(loops.predecessors[block->exits.items[j].target], code->order.items[i]);
    }
    for (size_t i = 0; i < code->order.count; i++)
        if (code->blocks.items[code->order.items[i]].is_header)
            mark_loop(&loops, code->order.items[i]);
    for (size_t i = 0; i < code->blocks.count; i++)
        free(loops.predecessors[i].items);
    free(loops.predecessors);
    free(loops.fails);
    free(loops.ranks);
    free(loops.owners);
    free(loops.inside.items);
}

void mark_endless_loops(struct code *functions, size_t count)
{
    struct survey survey = {functions, count, allocate(count, sizeof(bool)),
                            allocate(count, sizeof(bool)), false};
    find_leaving_functions(&survey);
    find_failing_functions(&survey);
    for (size_t i = 0; i < count; i++)
        mark_function(&survey, &functions[i]);
    free(survey.may_leave);
    free(survey.always_fails);
}
