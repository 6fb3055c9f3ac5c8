#!/usr/bin/env bash
# The checked program's memory behaves as the host's does. SEEDS=100 runs more seeds.
source "$(dirname "$0")/common.bash"

program=$LLSTR_SOURCE_DIR/tests/commands/random_memory.c
for seed in $(seq "${SEEDS:-2}"); do
    "$LLSTR_CLANG" -pthread -DSEED="$seed" "$program" -o native
    checksum=$(./native)
    for mode in spor str+por; do
        llstr 0 --reduction="$mode" -DSEED="$seed" -DCHECKSUM="$checksum" "$program"
    done
done
llstr 1 -DSEED=0 -DCHECKSUM="$checksum" "$program"
