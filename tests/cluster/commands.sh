#!/usr/bin/env bash
# llstr --mpi as a user meets it: one report, the usual exit codes, limits, and ranks that die.
source "$(dirname "$0")/common.bash"

# ranks CODE COUNT ARGUMENT...
ranks() {
    exits "$1" launch -n "$2" "$LLSTR" --mpi --format=json "${@:3}"
    [[ $(jq --slurp length out) == 1 ]] || fail "there is not exactly one report"
}

needs=$(ldd "$LLSTR")
[[ $needs != *libmpi* ]] || fail "a plain run loads MPI"

# The bug lies beyond the states whose origins are kept at first, so the ranks must search again.
cat >late.c <<'END'
#include <assert.h>
#include <pthread.h>
_Atomic int counter;
void *add(void *unused) { for (int i = 0; i < 3; i++) counter = counter + 1; return unused; }
int main(void) {
    pthread_t threads[4];
    for (int i = 0; i < 4; i++) pthread_create(&threads[i], 0, add, 0);
    for (int i = 0; i < 4; i++) pthread_join(threads[i], 0);
    assert(counter >= LEAST);
}
END
ranks 1 3 -DLEAST=3 --reduction=none --no-warm-up --jobs=2 late.c
holds '.stats.rounds == 2 and .violations[0].line == 9 and (.violations[0].trace | length > 10)'

# Only without reduction are the counts independent of the order of learning.
llstr 0 --format=json -DLEAST=2 --reduction=none --stats --jobs=1 late.c
mv out alone.json
ranks 0 4 -DLEAST=2 --reduction=none --stats late.c
holds ".stats.states == $(jq .stats.states alone.json) and .stats.ranks == 4"
holds "[.stats.cuts[].count] == $(jq '[.stats.cuts[].count]' alone.json)"
holds '.stats | .rank_peak_bytes < 0.3 * .peak_bytes and .sent_bytes > .states'

# Only rank 0 sees the source and the report's folder.
mkdir elsewhere reports
arguments=(--mpi --no-warm-up -o reports/buggy.txt buggy.c)
exits 1 launch -n 1 "$LLSTR" "${arguments[@]}" : -n 2 -wdir elsewhere "$LLSTR" "${arguments[@]}"
says 'assertion failed: counter == 2' reports/buggy.txt
exits 1 launch -n 2 "$LLSTR" --mpi buggy.c
says 'How it happens'
lacks $'\e'

cat >entries.c <<'END'
#include <assert.h>
void test_good(void) {}
void test_bad(void) { assert(0); }
void test_last(void) {}
END
ranks 1 2 '--entry=test_*' entries.c
holds '[.entries[].verdict] == ["verified", "violation", "verified"]'

echo 'int main(void) { return missing; }' >broken.c
ranks 2 2 broken.c
holds '.reason | contains("missing")'
ranks 2 2 --no-such-option good.c
holds '.reason | contains("--no-such-option")'

ranks 3 2 --timeout=1 endless.c
holds '.reason | contains("--timeout")'
ranks 3 4 --max-states=5000 endless.c
holds '(.reason | contains("--max-states")) and .stats.states < 10000'
arguments=(--mpi --format=json endless.c)
exits 3 launch -n 1 "$LLSTR" "${arguments[@]}" : -n 1 "$LLSTR" --max-memory=4M "${arguments[@]}"
holds '.verdict == "inconclusive" and (.reason | contains("--max-memory"))'

# signal_rank SIGNAL RANK: once rank 1 is well into the search. Sets `code`.
signal_rank() {
    rm -f pid.*
    # shellcheck disable=SC2016
    launch -n 3 sh -c 'echo $$ >"pid.$OMPI_COMM_WORLD_RANK" && exec "$@"' sh \
        "$LLSTR" --mpi --format=json --timeout=100 endless.c >out 2>err </dev/null &
    local launcher=$!
    until [[ -s pid.1 ]] && (($(cut -d ' ' -f 14 "/proc/$(<pid.1)/stat") > 30)); do
        kill -0 "$launcher" || fail "the run ended by itself"
        sleep 0.05
    done
    kill "-$1" "$(<"pid.$2")"
    code=0
    wait "$launcher" || code=$?
}

for rank in 0 1; do
    signal_rank KILL "$rank"
    ((code != 0 && code != 124)) || fail "exit code $code after the death of rank $rank"
    lacks verdict
done
signal_rank TERM 1
((code == 3)) || fail "exit code $code after rank 1 was told to stop"
holds '.reason | contains("rank 1 was stopped")'

cp "$LLSTR" lonely
LLSTR=./lonely refuses 'needs the module llstr-mpi.so' --mpi good.c

exits 0 cmake --install "$LLSTR_BUILD_DIR" --prefix "$scratch/installed"
LLSTR=installed/bin/llstr ranks 0 2 good.c
holds '.verdict == "verified" and .stats.ranks == 2'
