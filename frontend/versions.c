#include "versions.h"

#include "support.h"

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
