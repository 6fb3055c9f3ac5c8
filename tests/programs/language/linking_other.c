// part of: linking.c
extern int order;
int common[4], initialised = 5, *points_here = &initialised;
_Thread_local int local[2] = {6, 7};
static int hidden = 2;

int other_hidden(void) { return hidden; }
int other_name(void) __attribute__((alias("other_hidden")));
int overridden(void) { return 2; }
int last_common(void) { return common[0] + common[3]; }
__attribute__((constructor(101))) static void first(void) { order = 1; }
