// expect: verified
// It is tested.
#define NEAR_MISS 1
#include "unlock_unheld.c"
