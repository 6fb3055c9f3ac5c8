// expect: assertion
// modes: str
// message: order != 21
// Destructors run after main, the highest priority number first.
#include <assert.h>

int order;

__attribute__((destructor(101))) static void last(void) { assert(order != 21); } // HERE
__attribute__((destructor(102))) static void middle(void) { order = 10 * order + 1; }

int main(void) { order = 2; }
