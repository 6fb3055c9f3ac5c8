#!/usr/bin/env bash
# One, two and four ranks find what one process finds. Each takes its own sample of the test programs
# and of the generated ones; with --all, each takes all the test programs and 300 generated ones.
LLSTR_SOURCE_DIR=${LLSTR_SOURCE_DIR:-$(realpath "$(dirname "$0")/../..")}
LLSTR_BUILD_DIR=${LLSTR_BUILD_DIR:-$LLSTR_SOURCE_DIR/build}
stride=32
if [[ ${1-} == --all ]]; then
    stride=1 launch_seconds=7200
fi
source "$(dirname "$0")/common.bash"

mapfile -t written < <(find "$LLSTR_SOURCE_DIR/tests/programs" -name '*.c' | LC_ALL=C sort)

# compare RANKS FILE... [-- OPTION...]
compare() {
    exits 0 launch -n "$1" "$LLSTR_BUILD_DIR/compare_ranks" "${@:2}"
    grep "^$1 ranks, .* 0 differ" out || fail "there is no summary"
}

for ranks in 1 2 4; do
    programs=() generated=()
    for ((i = ranks % stride; i < ${#written[@]}; i += stride)); do
        programs+=("${written[i]}")
    done
    for ((seed = ranks % stride; seed < 300; seed += stride)); do
        generated+=("$scratch/seed_$seed.c")
        # What it expects does not matter, as long as it compiles.
        echo '// expect: verified' >"seed_$seed.c"
        "$LLSTR_BUILD_DIR/differential" "--print=$seed" >>"seed_$seed.c"
    done
    compare "$ranks" "${programs[@]}" "$LLSTR_SOURCE_DIR"/tests/cluster/programs/*.c
    compare "$ranks" "${generated[@]}"
done
