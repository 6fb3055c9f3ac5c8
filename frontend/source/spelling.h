/* Fills the gaps of a rebuilt expression with the source's own text, through libclang. */
#ifndef LLSTR_SPELLING_H
#define LLSTR_SPELLING_H

#include "source/debug.h"

/* Replaces a text that has a '?' by the expression of that shape at the instruction's place, or by
 * NULL if there is none. Only then is libclang loaded, and the file parsed. */
struct expression spell(struct debug_info *debug, LLVMValueRef instruction,
                        struct expression sketch);

void speller_free(struct speller *speller);

#endif
