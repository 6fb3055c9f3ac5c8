#!/usr/bin/env bash
# On a terminal there is colour, and live progress that is erased before the report.
source "$(dirname "$0")/common.bash"

# on_terminal CODE ARGUMENT...
on_terminal() {
    exits "$1" env TERM=xterm SHELL="$BASH" script --quiet --return \
        --command "$(printf '%q ' "$LLSTR" "${@:2}")" /dev/null
}

unset NO_COLOR
on_terminal 1 buggy.c
says $'\e['
NO_COLOR=1 on_terminal 1 buggy.c
lacks $'\e'
on_terminal 1 -q -o report.txt buggy.c
lacks $'\e' report.txt

# A busy machine may spend the whole of a short limit on compiling.
for seconds in 1 4 16; do
    on_terminal 3 --jobs=1 --color=never --timeout="$seconds" endless.c
    if grep -q queued out; then break; fi
done
grep -qE $'round [0-9]+: .* states \\(.*/s\\), .* queued, [0-9.]+[kMG]?B\r\e\\[K' out ||
    fail "no progress, or it was not erased"
