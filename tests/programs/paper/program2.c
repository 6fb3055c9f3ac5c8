// expect: verified
// states: none=50 tr=8 spor=15 str=8 str+por=6
// The paper's second program: the first, after an initialisation. In the paper that defeats static
// transactions. Here it does not, because no mode counts what main does while it is alone;
// program2_in_a_thread.c shows the paper's effect. The four writes add four single steps.
#define main program1
#include "program1.c"
#undef main

int main(void)
{
    a = b = x = y = 0;
    run_both();
}
