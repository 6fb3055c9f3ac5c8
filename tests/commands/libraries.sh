#!/bin/sh
# The harnesses in examples/libraries verify the installed Concurrency Kit and liburcu, and find a
# one-line bug that is put into a copy of a header.
set -eu

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
failed=0

# check EXIT-CODE TEXT HARNESS OPTION...
check() {
    code=$1 text=$2 harness=$3
    shift 3
    status=0
    "$LLSTR" --timeout=300 --jobs=1 --volatile-is-atomic "$@" "examples/libraries/$harness" \
        >"$work/report" 2>&1 || status=$?
    if [ "$status" -ne "$code" ] || ! grep -q -- "$text" "$work/report"; then
        echo "$harness $*: exit code $status; expected $code and '$text'"
        cat "$work/report"
        failed=1
    fi
}

installed() {
    echo "#include <$1>" | "$LLSTR_CLANG" -M -MG -x c - | tr ' ' '\n' | grep -m1 "/$1\$"
}

# seed HARNESS HEADER SED-SCRIPT TEXT
seed() {
    original=$(installed "$2")
    copies="$work/$1.headers"
    mkdir -p "$copies/$(dirname "$2")"
    sed "$3" "$original" >"$copies/$2"
    # This header looks for the locks beside itself first.
    cp "$(installed ck_spinlock.h)" "$copies"
    if [ "$(diff "$original" "$copies/$2" | grep -c '^<')" -ne 1 ]; then
        echo "the edit did not change exactly one line of $original"
        failed=1
    fi
    check 1 "$4" "$1" -I "$copies"
}

for path in examples/libraries/*.c; do
    check 0 verified "$(basename "$path")"
done

# The MCS lock lets go without checking again that nobody has queued up. Whoever has then
# waits for ever, or links itself to a node that is gone.
seed ck_mcs_lock.c spinlock/mcs.h \
    's/ck_pr_cas_ptr(queue, node, NULL) == true/(ck_pr_store_ptr(queue, NULL), true)/' \
    'for ever\|after the end of its life'
# The stack's pop forgets to count a generation, which lets ABA in.
seed ck_stack.c ck_stack.h \
    '0,/original.generation + 1;/s//original.generation;/' 'assertion failed'
# The ring's producer publishes its slot without waiting for the one before it.
seed ck_ring.c ck_ring.h \
    '/^_ck_ring_enqueue_mp(/,/^}/s/while (ck_pr_load_uint(&ring->p_tail) != producer)/if (0)/' \
    'assertion failed'
# The queue takes its last node without checking that the tail still points to it.
seed urcu_wfcqueue.c urcu/static/wfcqueue.h \
    's/uatomic_cmpxchg(&tail->p, node, &head->node) == node/uatomic_xchg(\&tail->p, \&head->node)/' \
    'assertion failed'

exit "$failed"
