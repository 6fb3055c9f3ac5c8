/* The intrinsics that only compute: bit counts, checked and saturating arithmetic, and maths. */
#include "lower/lower.h"

/* A variant is an opcode or a computation, with these added. */
enum { SIGNED = 1 << 8, GREATER = 1 << 9, KIND_MASK = SIGNED - 1 };

static struct value integer(const struct lane *lane, enum opcode opcode, const struct value *a,
                            const struct value *b)
{
    return emit_integer(lane->code, opcode, lane->bits, a, b);
}

static struct value unary(const struct lane *lane)
{
    return emit_compute(lane->code, computation_make(lane->variant, lane->bits, 0), lane->bits,
                        &lane->in[0], NULL, NULL);
}

static struct value extreme(const struct lane *lane)
{
    return emit_extreme(lane->code, lane->variant & KIND_MASK, lane->variant & GREATER, lane->bits,
                        &lane->in[0], &lane->in[1]);
}

static struct value absolute(const struct lane *lane)
{
    struct value zero = repeated(lane->code, 0, lane->bits);
    struct value negated = integer(lane, OP_SUB, &zero, &lane->in[0]);
    return emit_extreme(lane->code, OP_SLT, true, lane->bits, &lane->in[0], &negated);
}

static struct value compare_three_ways(const struct lane *lane)
{
    struct value less = integer(lane, lane->variant, &lane->in[0], &lane->in[1]);
    struct value greater = integer(lane, lane->variant, &lane->in[1], &lane->in[0]);
    less = emit_resize(lane->code, &less, 1, lane->result_bits, false);
    greater = emit_resize(lane->code, &greater, 1, lane->result_bits, false);
    return emit_integer(lane->code, OP_SUB, lane->result_bits, &greater, &less);
}

/* The variant is the direction. The other half moves by one and then by the rest, so that no count
 * reaches the width. */
static struct value funnel_shift(const struct lane *lane)
{
    bool goes_left = lane->variant == OP_SHL;
    enum opcode back = goes_left ? OP_LSHR : OP_SHL;
    struct value width = small_integer(lane->code, lane->bits, lane->bits);
    struct value most = small_integer(lane->code, lane->bits - 1, lane->bits);
    struct value one = small_integer(lane->code, 1, lane->bits);
    struct value count = integer(lane, OP_UREM, &lane->in[2], &width);
    struct value rest = integer(lane, OP_SUB, &most, &count);
    struct value kept = integer(lane, lane->variant, &lane->in[!goes_left], &count);
    struct value entering = integer(lane, back, &lane->in[goes_left], &one);
    entering = integer(lane, back, &entering, &rest);
    return integer(lane, OP_OR, &kept, &entering);
}

/* Wide enough for the true result of the lane's operation. */
static unsigned exact_bits(const struct lane *lane)
{
    return (lane->variant & KIND_MASK) == OP_MUL ? 2 * lane->bits : lane->bits + 1;
}

static struct value exact_result(const struct lane *lane, struct value *wrapped, reg *overflows)
{
    struct code *code = lane->code;
    bool is_signed = lane->variant & SIGNED;
    unsigned wide = exact_bits(lane);
    struct value a = emit_resize(code, &lane->in[0], lane->bits, wide, is_signed);
    struct value b = emit_resize(code, &lane->in[1], lane->bits, wide, is_signed);
    struct value exact = emit_integer(code, lane->variant & KIND_MASK, wide, &a, &b);
    *wrapped = get_bits(code, &exact, 0, lane->bits);
    struct value restored = emit_resize(code, wrapped, lane->bits, wide, is_signed);
    *overflows = emit_integer(code, OP_NE, wide, &exact, &restored).slots[0];
    return exact;
}

static struct value checked(const struct lane *lane)
{
    struct value result;
    reg overflows = 0;
    exact_result(lane, &result, &overflows);
    result.slots[result.count++] = overflows;
    return result;
}

static struct value saturating(const struct lane *lane)
{
    struct code *code = lane->code;
    struct value wrapped;
    reg overflows = 0;
    struct value exact = exact_result(lane, &wrapped, &overflows);
    struct value limit =
        repeated(code, (lane->variant & KIND_MASK) == OP_SUB ? 0 : UINT64_MAX, lane->bits);
    if (lane->variant & SIGNED) {
        struct value is_negative = get_bits(code, &exact, lane->bits, 1);
        struct value greatest = repeated(code, UINT64_MAX, lane->bits - 1);
        greatest = emit_resize(code, &greatest, lane->bits - 1, lane->bits, false);
        is_negative = emit_resize(code, &is_negative, 1, lane->bits, false);
        limit = integer(lane, OP_ADD, &greatest, &is_negative);
    }
    return emit_select(code, overflows, &limit, &wrapped);
}

/* Clearing the sign needs no library, and so works for every format. */
static struct value float_absolute(const struct lane *lane)
{
    struct value size = get_bits(lane->code, &lane->in[0], 0, lane->bits - 1);
    return emit_resize(lane->code, &size, lane->bits - 1, lane->bits, false);
}

static struct value copy_sign(const struct lane *lane)
{
    struct value result = float_absolute(lane);
    struct value sign = get_bits(lane->code, &lane->in[1], lane->bits - 1, 1);
    put_bits(lane->code, &result, lane->bits - 1, 1, &sign);
    return result;
}

/* Rounded twice, as on an x86-64 without FMA. */
static struct value multiply_add(const struct lane *lane)
{
    struct value product = emit_compute(lane->code, computation_make(COMPUTE_FMUL, lane->bits, 0),
                                        lane->bits, &lane->in[0], &lane->in[1], NULL);
    return emit_compute(lane->code, computation_make(COMPUTE_FADD, lane->bits, 0), lane->bits,
                        &product, &lane->in[2], NULL);
}

static struct value classify(const struct lane *lane)
{
    unsigned classes = (unsigned)LLVMConstIntGetZExtValue(LLVMGetOperand(lane->operation, 1));
    return emit_compute(lane->code, computation_make(COMPUTE_FCLASS, lane->bits, classes), 1,
                        &lane->in[0], NULL, NULL);
}

static struct value maths(const struct lane *lane)
{
    const struct maths_function *function = maths_function(lane->variant);
    struct value result = emit_maths(lane->code, function->name, lane->bits, lane->in);
    return get_bits(lane->code, &result, 0, lane->result_bits);
}

static struct value split_exponent(const struct lane *lane)
{
    struct value result = emit_maths(lane->code, ".frexp", lane->bits, lane->in);
    struct value exponent = emit_maths(lane->code, ".frexp.exponent", lane->bits, lane->in);
    append_slots(&result, &exponent);
    return result;
}

static struct value split_fraction(const struct lane *lane)
{
    struct value result = emit_maths(lane->code, ".modf", lane->bits, lane->in);
    struct value whole = emit_maths(lane->code, "trunc", lane->bits, lane->in);
    append_slots(&result, &whole);
    return result;
}

static struct value combine(const struct lane *lane)
{
    return integer(lane, lane->variant, &lane->in[0], &lane->in[1]);
}

static const struct rule {
    const char *stem;
    lane_lowering *lower;
    unsigned operand_count;
    int variant;
} rules[] = {
    {"ctpop", unary, 1, COMPUTE_POPULATION},
    {"ctlz", unary, 1, COMPUTE_LEADING_ZEROS},
    {"cttz", unary, 1, COMPUTE_TRAILING_ZEROS},
    {"bswap", unary, 1, COMPUTE_SWAP_BYTES},
    {"bitreverse", unary, 1, COMPUTE_REVERSE_BITS},
    {"smax", extreme, 2, OP_SLT | GREATER},
    {"smin", extreme, 2, OP_SLT},
    {"umax", extreme, 2, OP_ULT | GREATER},
    {"umin", extreme, 2, OP_ULT},
    {"abs", absolute, 1, 0},
    {"scmp", compare_three_ways, 2, OP_SLT},
    {"ucmp", compare_three_ways, 2, OP_ULT},
    {"fshl", funnel_shift, 3, OP_SHL},
    {"fshr", funnel_shift, 3, OP_LSHR},
    {"sadd.with.overflow", checked, 2, OP_ADD | SIGNED},
    {"ssub.with.overflow", checked, 2, OP_SUB | SIGNED},
    {"smul.with.overflow", checked, 2, OP_MUL | SIGNED},
    {"uadd.with.overflow", checked, 2, OP_ADD},
    {"usub.with.overflow", checked, 2, OP_SUB},
    {"umul.with.overflow", checked, 2, OP_MUL},
    {"sadd.sat", saturating, 2, OP_ADD | SIGNED},
    {"ssub.sat", saturating, 2, OP_SUB | SIGNED},
    {"uadd.sat", saturating, 2, OP_ADD},
    {"usub.sat", saturating, 2, OP_SUB},
    {"fabs", float_absolute, 1, 0},
    {"copysign", copy_sign, 2, 0},
    {"fmuladd", multiply_add, 3, 0},
    {"is.fpclass", classify, 1, 0},
    {"frexp", split_exponent, 1, 0},
    {"modf", split_fraction, 1, 0},
    {"vector.reduce.add", combine, 0, OP_ADD},
    {"vector.reduce.mul", combine, 0, OP_MUL},
    {"vector.reduce.and", combine, 0, OP_AND},
    {"vector.reduce.or", combine, 0, OP_OR},
    {"vector.reduce.xor", combine, 0, OP_XOR},
    {"vector.reduce.smax", extreme, 0, OP_SLT | GREATER},
    {"vector.reduce.smin", extreme, 0, OP_SLT},
    {"vector.reduce.umax", extreme, 0, OP_ULT | GREATER},
    {"vector.reduce.umin", extreme, 0, OP_ULT},
};

/* A rule with no operand count folds the lanes of one vector together. */
static struct value reduce(struct builder *builder, LLVMValueRef call, const struct rule *rule)
{
    struct lane lane = {.builder = builder, .code = builder->code, .variant = rule->variant};
    lane.bits = lane.result_bits = type_bits(LLVMTypeOf(call));
    struct value vector = operand(builder, call, 0);
    lane.in[0] = get_bits(lane.code, &vector, 0, lane.bits);
    for (unsigned i = 1; i < lane_count(LLVMTypeOf(LLVMGetOperand(call, 0))); i++) {
        lane.in[1] = get_bits(lane.code, &vector, i * lane.bits, lane.bits);
        lane.in[0] = rule->lower(&lane);
    }
    return lane.in[0];
}

static struct rule find_rule(const char *name)
{
    static const char *const renamed[][2] = {
        {"maxnum", "fmax"}, {"minnum", "fmin"}, {"powi", ".powi"}};
    for (size_t i = 0; i < COUNT_OF(rules); i++)
        if (is_intrinsic(name, rules[i].stem))
            return rules[i];
    uint32_t number = find_maths(name, strcspn(name, "."));
    for (size_t i = 0; i < COUNT_OF(renamed); i++)
        if (is_intrinsic(name, renamed[i][0]))
            number = find_maths(renamed[i][1], strlen(renamed[i][1]));
    if (number == NOT_MAPPED)
        return (struct rule){0};
    return (struct rule){name, maths, strlen(maths_function(number)->signature) - 1, (int)number};
}

static bool can_apply(const struct rule *rule, LLVMValueRef call)
{
    if (!rule->lower ||
        LLVMGetNumArgOperands(call) < (rule->operand_count ? rule->operand_count : 1))
        return false;
    LLVMTypeRef type = LLVMTypeOf(LLVMGetOperand(call, 0));
    unsigned bits = type_bits(lane_type(type));
    if (is_aggregate(LLVMTypeOf(call)) && has_kind(type, LLVMVectorTypeKind))
        return false;
    if (rule->lower == maths || rule->lower == split_exponent || rule->lower == split_fraction)
        return bits == 32 || bits == 64 || bits == 80;
    return bits && bits <= MAX_VALUE_BITS / 2;
}

bool lower_pure_intrinsic(struct builder *builder, LLVMValueRef call, const char *name,
                          struct value *result)
{
    struct rule rule = find_rule(name);
    if (!can_apply(&rule, call))
        return false;
    *result = rule.operand_count
                  ? lower_lanes(builder, call, rule.operand_count, rule.lower, rule.variant)
                  : reduce(builder, call, &rule);
    return true;
}
