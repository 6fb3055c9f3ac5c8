#!/usr/bin/env bash
# The command line: help, mistakes, and the flags that go to the compiler.
source "$(dirname "$0")/common.bash"

llstr 0 --version
grep -qE '^llstr [0-9]+\.[0-9]+\.[0-9]+ \(LLVM [0-9]+' out || fail "no version"
llstr 0 --help
says '--reduction=none|tr|spor|str|str+por'
(($(wc -l <out) <= 60 && $(wc -L <out) <= 80)) || fail "the help does not fit two screens"

refuses 'no input files'
refuses "did you mean '--keep-going'?" --keepgoing good.c
refuses "did you mean 'error'?" --races=eror good.c
refuses '--timeout needs a value' good.c --timeout

# A mistake is reported in the form and place that come after it on the line.
llstr 2 --nonsense --format=sarif -o report.sarif good.c
says nonsense report.sarif
holds '.version == "2.1.0"' report.sarif
says nonsense err
llstr 2 --nonsense --format=junit good.c
xmllint --noout out
says nonsense
llstr 2 --nonsense --format=html good.c
says '</html>'
llstr 2 $'--\e[2J' good.c
lacks $'\e'
lacks $'\e' err

mkdir headers
echo '#define FROM_HEADER 1' >headers/found.h
echo '#define FORCED 1' >forced.h
cat >flags.c <<'END'
#include <assert.h>
#include <found.h>
#if defined GONE || __STDC_VERSION__ != 199901
#error
#endif
int main(void) { int unused; assert(FROM_HEADER + FORCED + N == 4); }
END
flags=(-DGONE -U GONE -std=c99 -include forced.h -pthread)
llstr 0 -Iheaders -D N=2 "${flags[@]}" flags.c
llstr 1 -I headers -DN=3 "${flags[@]}" flags.c
llstr 0 flags.c -- -Iheaders -DN=2 "${flags[@]}"
# A Makefile's flags hide no bug, and its -Werror stops nothing.
llstr 1 -O2 -g0 -Wall -Werror -pedantic -fPIC -DNDEBUG -lm -Iheaders -DN=3 "${flags[@]}" flags.c
says NDEBUG

llstr 0 --dump-actions buggy.c
says work
says dynamic

llstr 1 --color=always buggy.c
says $'\e['
llstr 1 buggy.c
lacks $'\e'
[[ ! -s err ]] || fail "a short run wrote to standard error"
