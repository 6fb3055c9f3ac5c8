// expect: verified
// modes: tr spor str str+por
// states: tr=512 spor=49 str=512 str+por=18
// Twice the threads of independent_threads.c: 2^(P + 1), 6P + 1 and 2P + 2 states again.
#define P 8
#include "independent_threads.c"
