// expect: verified
// modes: str+por
// flags: -DN=3 -DK=2 --max-states=10000
// The gate waits for hundreds of the other threads' steps. To see that it is not stuck takes one
// long run; their interleavings are more than the limit.
#include "../../../benchmarks/programs/controller.c"
