#!/usr/bin/env bash
# Limits and signals end any phase with an inconclusive report, and leave nothing behind.
source "$(dirname "$0")/common.bash"

mkdir tmp
export TMPDIR=$scratch/tmp
echo 'int main(void) { for (unsigned long i = 1; i; i++); }' >private_loop.c
cat >one_transaction.c <<'END'
#include <llstr.h>
unsigned long counter = 1;
int main(void) { llstr_atomic_begin(); while (counter) counter++; llstr_atomic_end(); }
END
# Opening a pipe that nobody writes holds up Clang in the first case, and llstr in the second.
mkfifo pipe.h stuck.json
slow_compilation=$scratch/slow_compilation.c
echo '#include "pipe.h"' >"$slow_compilation"

is_clean() {
    [[ -z $(ls -A tmp) ]] || fail "a temporary file is left"
    if pgrep -f "$slow_compilation" >/dev/null; then fail "Clang is left running"; fi
}

for program in endless.c private_loop.c "$slow_compilation"; do
    llstr 3 --format=json --timeout=0.5 "$program"
    holds '.verdict == "inconclusive" and (.reason | contains("time limit of 0.5 s"))'
    is_clean
done
llstr 3 --timeout=0.5 one_transaction.c
llstr 3 --format=junit --timeout=0.1 --replay=stuck.json good.c
says 'time limit'
xmllint --noout out
llstr 0 --timeout=1h good.c

# What was found before the limit is kept. A busy machine may need longer to find it.
sed 's/for (;;)/while (counter != 5 || *(volatile int *)unused)/; s/count(0)/count(\&other)/' \
    endless.c >buggy_and_endless.c
for seconds in 1 4 16; do
    "$LLSTR" --keep-going --format=json --timeout="$seconds" buggy_and_endless.c >out || true
    if grep -q '"memory"' out; then break; fi
done
holds '.verdict == "violation" and .violations[0].kind == "memory"'

# interrupt SIGNAL PROGRAM
interrupt() {
    "$LLSTR" --format=json -o report.json --timeout=100 "$2" >out 2>err &
    local process=$! code=0
    # llstr is ready for signals once it has a second thread.
    until (($(find "/proc/$process/task" -maxdepth 1 | wc -l) > 2)); do
        kill -0 "$process"
        sleep 0.02
    done
    sleep 0.3
    kill -s "$1" "$process"
    wait "$process" || code=$?
    ((code == 3)) || fail "exit code $code after SIG$1"
    holds ".verdict == \"inconclusive\" and .reason == \"interrupted by SIG$1\"" report.json
    is_clean
}
interrupt INT endless.c
interrupt TERM private_loop.c
interrupt TERM "$slow_compilation"

llstr 3 --format=json --max-memory=3M endless.c
holds '(.reason | contains("memory")) and .stats.peak_bytes < 6 * 1024 * 1024'
llstr 3 --max-states=2000 endless.c
says max-states
says counter
