/* Everything that differs between the supported versions of LLVM. */
#ifndef LLSTR_VERSIONS_H
#define LLSTR_VERSIONS_H

#include <llvm-c/Core.h>
#include <stdbool.h>

/* An element of a constant array or vector of plain numbers. */
LLVMValueRef llvm_data_element(LLVMValueRef constant, unsigned index);
/* Cases count from 1, as the switch's successors do. */
LLVMValueRef llvm_case_value(LLVMValueRef instruction, unsigned index);
LLVMBasicBlockRef llvm_addressed_block(LLVMValueRef block_address);
bool llvm_is_weak_fence(LLVMValueRef fence);
/* The template and the constraints of inline assembly, for the caller to free. Returns whether the
 * template is in AT&T syntax. */
bool llvm_assembly_texts(LLVMValueRef assembly, char **text, char **constraints);
/* Parses textual IR or bitcode. The buffer is used up, and the message is the caller's. */
LLVMModuleRef llvm_parse_ir(LLVMContextRef context, LLVMMemoryBufferRef buffer, char **message);

/* The DWARF tag of a node of debug information. */
unsigned llvm_debug_tag(LLVMValueRef node);
/* Calls `declare` with the storage and the debug information of each local variable. */
void llvm_list_declarations(LLVMValueRef function,
                            void (*declare)(void *context, LLVMValueRef storage, LLVMValueRef node),
                            void *context);

#endif
