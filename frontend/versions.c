#include "versions.h"

#include "support.h"

#include <llvm-c/DebugInfo.h>
#include <llvm-c/IRReader.h>
#include <stdlib.h>
#include <string.h>

LLVMValueRef llvm_data_element(LLVMValueRef constant, unsigned index)
{
#if LLSTR_LLVM_MAJOR >= 15
    return LLVMGetAggregateElement(constant, index);
#else
    return LLVMGetElementAsConstant(constant, index);
#endif
}

LLVMValueRef llvm_case_value(LLVMValueRef instruction, unsigned index)
{
#if LLSTR_LLVM_MAJOR >= 22
    return LLVMGetSwitchCaseValue(instruction, index);
#else
    return LLVMGetOperand(instruction, 2 * index);
#endif
}

LLVMBasicBlockRef llvm_addressed_block(LLVMValueRef block_address)
{
#if LLSTR_LLVM_MAJOR >= 19
    return LLVMGetBlockAddressBasicBlock(block_address);
#else
    return LLVMValueAsBasicBlock(LLVMGetOperand(block_address, 1));
#endif
}

bool llvm_is_weak_fence(LLVMValueRef fence)
{
#if LLSTR_LLVM_MAJOR >= 18
    return !LLVMIsAtomicSingleThread(fence) &&
           LLVMGetOrdering(fence) != LLVMAtomicOrderingSequentiallyConsistent;
#else
    char *printed = LLVMPrintValueToString(fence);
    bool is_weak = !strstr(printed, "singlethread") && !strstr(printed, "seq_cst");
    LLVMDisposeMessage(printed);
    return is_weak;
#endif
}

#if LLSTR_LLVM_MAJOR >= 18

bool llvm_assembly_texts(LLVMValueRef assembly, char **text, char **constraints)
{
    size_t length = 0;
    const char *start = LLVMGetInlineAsmAsmString(assembly, &length);
    *text = format_text("%.*s", (int)length, start);
    start = LLVMGetInlineAsmConstraintString(assembly, &length);
    *constraints = format_text("%.*s", (int)length, start);
    return LLVMGetInlineAsmDialect(assembly) == LLVMInlineAsmDialectATT;
}

#else

/* The next string literal of printed IR, which escapes a byte as \XX and a backslash as \\. */
static char *unquote(const char **printed)
{
    const char *at = strchr(*printed, '"') + 1;
    char *text = allocate(strlen(at) + 1, 1);
    for (char *out = text; *at != '"'; out++) {
        if (*at != '\\' || *++at == '\\') {
            *out = *at++;
        } else {
            *out = (char)strtol((char[]){at[0], at[1], 0}, NULL, 16);
            at += 2;
        }
    }
    *printed = at + 1;
    return text;
}

bool llvm_assembly_texts(LLVMValueRef assembly, char **text, char **constraints)
{
    char *printed = LLVMPrintValueToString(assembly);
    const char *at = strstr(printed, " asm ");
    const char *dialect = strstr(at, "inteldialect");
    bool is_att = !dialect || dialect > strchr(at, '"');
    *text = unquote(&at);
    *constraints = unquote(&at);
    LLVMDisposeMessage(printed);
    return is_att;
}

#endif

LLVMModuleRef llvm_parse_ir(LLVMContextRef context, LLVMMemoryBufferRef buffer, char **message)
{
    LLVMModuleRef module = NULL;
#if LLSTR_LLVM_MAJOR >= 22
    bool failed = LLVMParseIRInContext2(context, buffer, &module, message);
    LLVMDisposeMemoryBuffer(buffer);
#else
    bool failed = LLVMParseIRInContext(context, buffer, &module, message);
#endif
    return failed ? NULL : module;
}

unsigned llvm_debug_tag(LLVMValueRef node)
{
#if LLSTR_LLVM_MAJOR >= 17
    return LLVMGetDINodeTag(LLVMValueAsMetadata(node));
#else
    static const char *const names[] = {[0x01] = "(tag: DW_TAG_array_type",
                                        [0x04] = "(tag: DW_TAG_enumeration_type",
                                        [0x0f] = "(tag: DW_TAG_pointer_type",
                                        [0x17] = "(tag: DW_TAG_union_type"};
    char *printed = LLVMPrintValueToString(node);
    unsigned tag = COUNT_OF(names) - 1;
    while (tag > 0 && !(names[tag] && strstr(printed, names[tag])))
        tag--;
    LLVMDisposeMessage(printed);
    return tag;
#endif
}

void llvm_list_declarations(LLVMValueRef function,
                            void (*declare)(void *context, LLVMValueRef storage, LLVMValueRef node),
                            void *context)
{
#if LLSTR_LLVM_MAJOR == 19 || LLSTR_LLVM_MAJOR == 20
    /* Their debug records can be read only as calls, which lowering skips. */
    LLVMSetIsNewDbgInfoFormat(LLVMGetGlobalParent(function), 0);
#endif
    for (LLVMBasicBlockRef block = LLVMGetFirstBasicBlock(function); block;
         block = LLVMGetNextBasicBlock(block))
        for (LLVMValueRef at = LLVMGetFirstInstruction(block); at;
             at = LLVMGetNextInstruction(at)) {
#if LLSTR_LLVM_MAJOR >= 22
            LLVMContextRef owner = LLVMGetTypeContext(LLVMTypeOf(function));
            for (LLVMDbgRecordRef record = LLVMGetFirstDbgRecord(at); record;
                 record = LLVMGetNextDbgRecord(record))
                if (LLVMDbgRecordGetKind(record) == LLVMDbgRecordDeclare)
                    declare(context, LLVMDbgVariableRecordGetValue(record, 0),
                            LLVMMetadataAsValue(owner, LLVMDbgVariableRecordGetVariable(record)));
#else
            LLVMValueRef storage = LLVMIsADbgDeclareInst(at) ? LLVMGetOperand(at, 0) : NULL;
            if (storage && LLVMGetMDNodeNumOperands(storage) == 1)
                declare(context, LLVMGetOperand(storage, 0), LLVMGetOperand(at, 1));
#endif
        }
}
