/* Passes over the control flow of a function. Each leaves code->order up to date. */
#ifndef LLSTR_FLOW_H
#define LLSTR_FLOW_H

#include "code/code.h"

/* Orders the reachable blocks, and marks the targets of back edges as headers. */
void flow_order(struct code *code);
/* Bypasses empty blocks, joins straight lines, and copies small blocks into those that jump to
 * them, where their branch is often decided. Headers stay, so that nested loops stay apart.
 * Returns whether anything changed. */
bool flow_simplify(struct code *code);
/* Makes every back edge a LOOP. */
void flow_add_loops(struct code *code);

#endif
