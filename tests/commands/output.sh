#!/usr/bin/env bash
# -o leaves a whole report or the old file, and a failed write is an error.
source "$(dirname "$0")/common.bash"

mkdir reports
llstr 1 --format=json -o reports/new.json buggy.c
holds '.verdict == "violation"' reports/new.json
[[ ! -s out ]] || fail "the report went to standard output too"
says 'buggy.c:14' err
llstr 1 --quiet --format=json -o reports/new.json buggy.c
[[ ! -s err ]] || fail "--quiet is not"

chmod 640 reports/new.json
ln -s reports/new.json link.json
llstr 0 --format=json -o link.json good.c
holds '.verdict == "verified"' reports/new.json
[[ -L link.json && $(stat -c %a reports/new.json) == 640 ]] || fail "the link or the mode is lost"

echo '#define N 1' >config.h
echo '#define M 1' >forced
ln good.c hard_link
ln -s good.c soft_link
cp reports/new.json compile_commands.json
before=$(cat good.c buggy.c config.h forced compile_commands.json reports/new.json)
for output in good.c ./good.c hard_link soft_link config.h buggy.c; do
    refuses overwrite -o "$output" good.c
done
refuses overwrite -o good.c
refuses overwrite -o forced -include forced good.c
refuses overwrite -o compile_commands.json -p . good.c
refuses overwrite -o reports/new.json --replay=reports/new.json good.c

# These are refused before the search, which would never end.
refuses 'No such file or directory' -o absent/report.json endless.c
refuses 'Is a directory' -o reports endless.c

# Files may grow to 16 kB: room for Clang's output, but not for this report.
printf '#include <assert.h>\nint n;\nint main(void) { while (n < 500) n++; assert(!n); }\n' >long.c
exits 2 bash -c 'set -o pipefail; (ulimit -f 16; exec "$@") 2>&1 | grep -F "cannot write"' - \
    "$LLSTR" --format=json --full-trace -o reports/new.json long.c
says 'File too large'
[[ $(ls -A reports) == new.json ]] || fail "a temporary file is left"
[[ $(cat good.c buggy.c config.h forced compile_commands.json reports/new.json) == "$before" ]] ||
    fail "a file has changed"

llstr 2 -o /dev/full buggy.c
says 'No space left on device' err
says 'buggy.c:14' err
exits 2 bash -c '"$@" >/dev/full' - "$LLSTR" good.c
exits 2 bash -c '"$@" >/dev/full' - "$LLSTR" --help
exits 2 bash -c '"$@" >&-' - "$LLSTR" good.c
says 'cannot write to standard output' err
exits 0 bash -c '"$@" <&- 2>&-' - "$LLSTR" good.c
says verified

mkfifo pipe
exits 2 bash -c 'exec 3<>pipe 4>pipe 3<&-; "$@" >&4' - "$LLSTR" good.c
says 'Broken pipe' err

echo 'an earlier line' >log
"$LLSTR" -q -o /dev/stdout good.c >>log
says 'an earlier line' log
says verified log
