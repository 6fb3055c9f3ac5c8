/* A theme makes a few features dense, since bugs hide where one feature meets itself. */
#ifndef DIFFERENTIAL_THEMES_H
#define DIFFERENTIAL_THEMES_H

#include "statements.h"

enum { THEME_COUNT = 21 };

struct theme {
    const char *name;
    unsigned char weights[FEATURE_COUNT];
    unsigned size;    /* statements in a typical program */
    unsigned endless; /* per cent of threads that end in an endless loop */
};

/* A seed's theme is themes[seed % THEME_COUNT]. */
extern const struct theme themes[THEME_COUNT];

#endif
