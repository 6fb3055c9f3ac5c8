#!/usr/bin/env bash
# A trace is short, and shows only what bears on the failure.
source "$(dirname "$0")/common.bash"
programs=$LLSTR_SOURCE_DIR/tests/programs

fits() {
    (($(wc -l <out) <= $1)) || fail "the report has more than $1 lines"
}

# One preemption is enough, whichever schedule the search happens to find.
for search in --reduction=none --no-warm-up --jobs=1; do
    llstr 1 --races=off --format=json "$search" buggy.c
    holds '.violations[0] | [.trace[] | select(.function == "work") | .text] ==
        ["read counter = 0", "read counter = 0", "write counter = 1", "write counter = 1"]'
    holds '.violations[0].trace | length <= 12 and .[-1].line == 14 and .[-1].fault'
done
holds '.violations[0] | .threads == ["main", "work#1", "work#2"] and .message == "counter == 2"'
llstr 1 --races=off buggy.c
fits 24
[[ $(head -n 1 out) == 'buggy.c:14:5: error: assertion failed: counter == 2' ]] || fail 'first line'
says '      |     ^ counter is 1'

llstr 1 "$programs/reports/noise_before.c"
fits 24
lacks 'noise_events'
lacks 'noise_lock'
llstr 1 --full-trace --format=json "$programs/reports/noise_before.c"
holds '.violations[0] | (.trace | length > 10000) and .omitted_steps == 0'
holds '[.violations[0].trace[].file] | unique | length == 1'

llstr 1 --jobs=1 "$programs/reports/long_chain.c"
fits 40

# The value of an operand that a short circuit skipped would be from the round before.
llstr 1 --keep-going --format=json "$programs/reports/values.c"
holds '.violations[] | select(.message | startswith("done &&")) | .values ==
    [{expression: "done", value: "false"}]'

llstr 1 --races=error --format=json "$programs/findings/race_under_two_locks.c"
holds '.violations[0].parties | ([.[].locks[]] | sort) == ["locks[0]", "locks[1]"] and
    all(.stack | length == 2)'

# No two threads may seem to hold one mutex: each wait that gives it up is shown.
llstr 1 --format=json "$programs/posix/signal_wakes_any_one.c"
# shellcheck disable=SC2016
holds '[.violations[0].trace[].verb |
    {lock: 1, wake: 1, unlock: -1, wait: -1}[.] // 0] | [foreach .[] as $n (0; . + $n)] | max == 1'
holds '[.violations[0].trace[] | select(.verb == "wait") | [.variable, .after]] | unique ==
    [["lock", "unlocked"]]'

llstr 1 "$programs/posix/cancelled_holding_lock.c"
says 'held by work#1, which has ended'

# Without debug information there are no lines or types, but the steps are the same.
"$LLSTR_CLANG" -c -emit-llvm buggy.c -o plain.bc
llstr 1 --races=off plain.bc
says 'write  counter = 1'

# The read and the write of one increment are one race to a reader, and the last line counts it.
sed '/assert(/d' buggy.c >racy.c
llstr 0 racy.c
[[ $(grep -c 'warning: data race on counter' out) == 1 ]] || fail 'the race is not listed once'
[[ $(tail -n 1 out) == 'verified, but with 1 data race: '* ]] || fail 'the last line hides the race'

llstr 3 --max-states=2000 --stats endless.c
says 'what grew: the variable counter'
says 'try: '
says 'nodes in the action graph'
grep -qE '[0-9]+  endless.c:3: .*\(conflicts with endless.c:3\)' out || fail 'no cut is explained'

echo '_Atomic int x; int main(void) { return __c11_atomic_load(&x, __ATOMIC_RELAXED); }' >weak.c
llstr 0 --format=json weak.c
holds '[.notes[] | select(contains("weaker than seq_cst"))] | length == 1'
