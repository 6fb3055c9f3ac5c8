#!/bin/sh
# What the models' tests expect must also be true of glibc: each verified program passes natively,
# unless it says `// native: no` and why.
set -eu

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
failed=0
ran=0

for program in tests/programs/posix/*.c tests/programs/libc/*.c tests/programs/harness/*.c; do
    if ! grep -q '^// expect: verified' "$program" || grep -q '^// native: no' "$program"; then
        continue
    fi
    "$LLSTR_CLANG" -w -fno-builtin -pthread -Iinclude "$program" -lm -o "$work/program"
    ran=$((ran + 1))
    if ! timeout 60 "$work/program" </dev/null >"$work/output" 2>&1; then
        echo "$program fails natively:"
        cat "$work/output"
        failed=1
    fi
done

echo "$ran programs ran natively"
[ "$ran" -gt 0 ] && [ "$failed" -eq 0 ]
