#!/usr/bin/env bash
# The benchmark commands run, and show what went wrong. No timing is judged.
# shellcheck source=tests/commands/common.bash
source "$(dirname "$0")/common.bash"

mkdir docs peers
cp -r "$LLSTR_SOURCE_DIR/benchmarks" .
printf 'lost_update\t2\t1\t2\t2\n' >benchmarks/programs/sizes.tsv
printf 'ticket_lock\t2\t1\n' >benchmarks/programs/experiment.tsv
printf '#!/bin/sh\nexit 1\n' >peers/genmc
printf '#!/bin/sh\necho No errors were detected.\n' >peers/nidhuggc
chmod +x peers/*

printf '%s\n' '<!-- machine -->' '<!-- end -->' '<!-- small -->' stale '<!-- end -->' kept \
    >docs/benchmarks.md
PATH=$PWD/peers:$PATH exits 0 benchmarks/compare --update small
says '| lost_update | 2, 1 |' docs/benchmarks.md
says 'MB | fails |' docs/benchmarks.md
says kept docs/benchmarks.md
lacks stale docs/benchmarks.md

exits 0 benchmarks/experiment states
says '%) |'
lacks 'no proof'

cp buggy.c benchmarks/programs/lost_update.c
exits 1 benchmarks/compare small
says '| violation |'

exits 2 benchmarks/compare smal
says 'unknown argument smal' err
