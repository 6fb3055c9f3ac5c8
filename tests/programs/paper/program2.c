// expect: verified
#define INITIALISE
#include "program1.c"
