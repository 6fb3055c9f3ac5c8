#!/usr/bin/env bash
# --entry checks each match from a fresh state, and gives one report.
source "$(dirname "$0")/common.bash"

cat >suite.c <<'END'
#include <assert.h>
int calls;
void launch(void);
void good_first(void) { assert(++calls == 1); }
void good_second(void) { assert(++calls == 1); }
void bad_one(void) { assert(calls == 1); }
void bad_two(void) { assert(calls == 2); }
void odd_unsupported(void) { launch(); }
void slow_endless(void) { for (unsigned long i = 1; i; i++) calls = 0; }
void slow_never_started(void) {}
END

llstr 0 --entry=good_first suite.c
llstr 0 --entry='good_*' suite.c
llstr 1 --entry='[gb]*' --format=json suite.c
holds '[.violations[].line] == [6, 7]'
llstr 1 --entry='[gb]*' --format=junit suite.c
[[ $(xmllint --xpath 'count(//testcase)' out) -ge 4 ]] || fail "an entry has no test case"
says good_second
llstr 1 --entry='[ob]*' suite.c
refuses launch --entry='[og]*' suite.c
refuses 'missing_*' --entry='missing_*' suite.c
llstr 3 --entry='slow_*' --timeout=0.5 suite.c

llstr 1 --entry='bad_*' --format=json -o saved.json suite.c
llstr 1 --replay=saved.json --entry=bad_two --format=json suite.c
holds '[.violations[].line] == [7]'
