/* The functions of <math.h> that read memory. The rest are computations of the engine. */
#include "model.h"

#include <math.h>

double nan(const char *payload)
{
    (void)payload;
    return NAN;
}

float nanf(const char *payload)
{
    return (float)nan(payload);
}

long double nanl(const char *payload)
{
    return nan(payload);
}
