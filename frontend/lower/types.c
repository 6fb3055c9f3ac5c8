/* How values of LLVM's types lie in slots and in memory. */
#include "lower/lower.h"

bool is_aggregate(LLVMTypeRef type)
{
    return has_kind(type, LLVMStructTypeKind) || has_kind(type, LLVMArrayTypeKind);
}

static uint64_t unbounded_bits(LLVMTypeRef type)
{
    switch (LLVMGetTypeKind(type)) {
    case LLVMIntegerTypeKind:
        return LLVMGetIntTypeWidth(type);
    case LLVMPointerTypeKind: /* other address spaces are the segments of x86 */
        return LLVMGetPointerAddressSpace(type) ? 0 : 64;
    case LLVMHalfTypeKind:
        return 16;
    case LLVMFloatTypeKind:
        return 32;
    case LLVMDoubleTypeKind:
        return 64;
    case LLVMX86_FP80TypeKind:
        return 80;
    case LLVMFP128TypeKind:
        return 128;
    case LLVMVectorTypeKind:
        return LLVMGetVectorSize(type) * unbounded_bits(LLVMGetElementType(type));
    default:
        return 0;
    }
}

unsigned type_bits(LLVMTypeRef type)
{
    uint64_t bits = unbounded_bits(type);
    return bits <= MAX_VALUE_BITS ? (unsigned)bits : 0;
}

uint32_t type_slots(LLVMTypeRef type)
{
    unsigned bits = type_bits(type);
    if (bits)
        return slots_for_bits(bits);
    if (has_kind(type, LLVMVoidTypeKind) || has_kind(type, LLVMLabelTypeKind) ||
        has_kind(type, LLVMMetadataTypeKind))
        return 0;
    if (!is_aggregate(type) || member_count(type) > MAX_VALUE_SLOTS)
        return MAX_VALUE_SLOTS + 1;
    uint32_t slots = 0;
    for (unsigned i = 0; i < member_count(type) && slots <= MAX_VALUE_SLOTS; i++)
        slots += type_slots(member_type(type, i));
    return slots;
}

unsigned member_count(LLVMTypeRef aggregate)
{
    return has_kind(aggregate, LLVMStructTypeKind) ? LLVMCountStructElementTypes(aggregate)
                                                   : LLVMGetArrayLength(aggregate);
}

LLVMTypeRef member_type(LLVMTypeRef aggregate, unsigned index)
{
    return has_kind(aggregate, LLVMStructTypeKind) ? LLVMStructGetTypeAtIndex(aggregate, index)
                                                   : LLVMGetElementType(aggregate);
}

uint64_t member_offset(LLVMTargetDataRef layout, LLVMTypeRef aggregate, unsigned index)
{
    return has_kind(aggregate, LLVMStructTypeKind)
               ? LLVMOffsetOfElement(layout, aggregate, index)
               : index * LLVMABISizeOfType(layout, LLVMGetElementType(aggregate));
}

unsigned lane_count(LLVMTypeRef type)
{
    return has_kind(type, LLVMVectorTypeKind) ? LLVMGetVectorSize(type) : 1;
}

LLVMTypeRef lane_type(LLVMTypeRef type)
{
    return has_kind(type, LLVMVectorTypeKind) ? LLVMGetElementType(type) : type;
}
