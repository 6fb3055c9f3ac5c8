// expect: undefined
// A callback is called while it points to data.
#include "pair.h"

typedef void callback(void);

static void nothing(void)
{
}

static int data;
static callback *_Atomic hook = nothing;

static void first(void)
{
    hook = NEAR_MISS ? nothing : (callback *)&data;
    hook = nothing;
}

static void second(void)
{
    callback *call = hook;
    call(); // HERE
}
