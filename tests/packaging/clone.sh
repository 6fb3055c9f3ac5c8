#!/usr/bin/env bash
# A fresh clone builds itself, and the README's commands do there what it says.
source "$(dirname "$0")/common.bash"

publish
git clone --quiet "$repository" clone
exits 0 clone/scripts/run --format=json good.c
holds '.verdict == "verified"'
exits 1 clone/scripts/run buggy.c
[[ ! -s err ]] || fail "the second run set something up again"

# Figures differ between runs.
without_figures() {
    sed -E 's/^(verified|violation|inconclusive): [0-9].*/\1/'
}

cd clone
# Each `$ command` of a console block is followed by all of its output.
awk -v to="$scratch" '/^```/ { inside = $0 == "```console"; next }
    inside && /^\$ / { n++; print substr($0, 3) >(to "/command." n); next }
    inside { print >(to "/shown." n) }' README.md
for command in "$scratch"/command.*; do
    bash "$command" >"$scratch/out" || (($? == 1)) || fail "failed: $(cat "$command")"
    diff <(without_figures <"${command/command./shown.}") <(without_figures <"$scratch/out") ||
        fail "the README shows another output for: $(cat "$command")"
done

# In an sh block each command gives a verdict, or succeeds. scripts/test is what runs this test.
# shellcheck disable=SC2162 # a backslash continues a command
while read command; do
    [[ $command != scripts/test* ]] || continue
    code=0
    bash -c "$command" >"$scratch/out" 2>"$scratch/err" </dev/null || code=$?
    ((code == 0)) || { ((code == 1)) && grep -q '^violation' "$scratch"/{out,err}; } ||
        fail "exit code $code from: $command"
done < <(awk '/^```/ { inside = $0 == "```sh"; next } inside' README.md)
