# What the tests of the command line share. Sourcing it enters a temporary folder.
set -euo pipefail

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
    echo "${BASH_SOURCE[-1]##*/}:${BASH_LINENO[-2]}: $*"
    tail -n 60 "$scratch/out" "$scratch/err" 2>/dev/null
    exit 1
}

# exits CODE COMMAND...: runs it, with its output in the files out and err.
exits() {
    local wanted=$1 code=0
    shift
    "$@" >"$scratch/out" 2>"$scratch/err" </dev/null || code=$?
    ((code == wanted)) || fail "exit code $code, not $wanted, from: $*"
}

# llstr CODE ARGUMENT...
llstr() {
    exits "$1" timeout --kill-after=5 120 "$LLSTR" "${@:2}"
}

# says TEXT [FILE]
says() {
    grep -qF -- "$1" "${2:-$scratch/out}" || fail "'$1' is missing from ${2:-the output}"
}

# lacks TEXT [FILE]
lacks() {
    if grep -qF -- "$1" "${2:-$scratch/out}"; then fail "'$1' is in ${2:-the output}"; fi
}

# holds JQ-CONDITION [FILE]
holds() {
    [[ $(jq "$1" "${2:-$scratch/out}") == true ]] || fail "the report does not satisfy: $1"
}

# refuses CAUSE ARGUMENT...: an error, whose reason names the cause.
refuses() {
    llstr 2 --format=json "${@:2}"
    holds '.verdict == "error"'
    jq -r .reason "$scratch/out" >"$scratch/reason"
    says "$1" "$scratch/reason"
}

echo 'int main(void) { return 0; }' >good.c
cp "$LLSTR_SOURCE_DIR/tests/programs/core/lost_update.c" buggy.c
# Its states never repeat, and no reduction helps.
cat >endless.c <<'END'
#include <pthread.h>
_Atomic unsigned long counter;
void *count(void *unused) { for (;;) counter = counter + 1; }
int main(void) { pthread_t other; pthread_create(&other, 0, count, 0); count(0); }
END
