#!/usr/bin/env bash
# The manual, the man page and the completions agree with the program.
source "$(dirname "$0")/common.bash"

describe=$LLSTR_BUILD_DIR/packaging/describe_options
reference=$LLSTR_SOURCE_DIR/docs/reference.md
"$describe" markdown "$reference" | diff "$reference" - ||
    fail "docs/reference.md is out of date; replace it with the output of: $describe markdown $reference"

exits 0 groff -man -ww -Tascii -P-cbou "$LLSTR_BUILD_DIR/packaging/llstr.1.out"
[[ ! -s err ]] || fail "the man page has warnings"
mv out man.txt
llstr 0 --help
while read -r option; do
    says "$option" man.txt
    says "'$option" "$LLSTR_BUILD_DIR/packaging/_llstr.out"
done < <(grep -oE -- '--[a-z-]{2,}' out)
zsh -n "$LLSTR_BUILD_DIR/packaging/_llstr.out"

# shellcheck source=packaging/llstr.bash
source "$LLSTR_BUILD_DIR/packaging/llstr.bash.out"
# completes RESULT WORD...
completes() {
    COMP_WORDS=(llstr "${@:2}") COMP_CWORD=$(($# - 1))
    _llstr || true
    [[ ${COMPREPLY[*]} == "$1" ]] || fail "'${*:2}' completes to '${COMPREPLY[*]}'"
}
mkdir build
completes --keep-going --kee
completes 'spor str str+por' --reduction = s
completes 'warn error off' --races =
completes build -p b
completes 'build buggy.c' b
completes '' --timeout ''

cd "$LLSTR_SOURCE_DIR"
for page in docs/*.md; do
    says "($page)" README.md
done
for page in README.md docs/*.md; do
    while read -r link; do
        [[ -e $(dirname "$page")/$link ]] || fail "$page links to $link, which is missing"
    done < <(grep -oP '\]\(\K[^):#]+(?=[)#])' "$page")
done
