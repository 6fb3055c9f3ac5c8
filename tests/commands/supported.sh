#!/bin/sh
# docs/supported.md lists just what the models define, each of those names is used by a test program,
# and what the page calls unsupported ends in an error that says why.
set -eu
export LC_ALL=C

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
failed=0

fail() {
    echo "$*"
    failed=1
}

# The names that the LLVM assembly on standard input defines or declares for others.
symbols() {
    sed -nE '/^(define|declare|@)/{/ (internal|private) /d; s/^[^@]*@"?(\\01)?(\w+).*/\2/p}' |
        grep -v '^__llstr_' | sort -u
}

# The quoted names in the page's lines from one pattern to another.
listed() {
    sed -n "/$1/,/$2/p" docs/supported.md | grep -E "$3" | tr '`' '\n' | grep -xE '\w+' | sort -u
}

"$LLSTR_CLANG" -w -S -emit-llvm -o - "$LLSTR_BUILD_DIR/models/models.bc" |
    grep -vE '^declare| external ' | symbols >"$work/modelled"
listed '^## Modelled calls' '^.syscall. knows' '^\|' >"$work/documented"
diff "$work/modelled" "$work/documented" || fail "the models (<) and the page (>) differ"

for program in tests/programs/posix/*.c tests/programs/libc/*.c tests/programs/harness/*.c; do
    "$LLSTR_CLANG" -w -fno-builtin -Iinclude -Iruntime-models/headers -S -emit-llvm -o - "$program"
done | symbols >"$work/tested"
# Which of these a call becomes depends on the version of glibc's headers.
untested=$(comm -23 "$work/modelled" "$work/tested" | grep -vE '^(strto[a-z]+|__isoc99_v?sscanf)$' || true)
[ -z "$untested" ] || fail "no test program uses: $untested"

# check EXIT-CODE TEXT STATEMENTS [CLANG-FLAG]
check() {
    for header in fcntl limits linux/futex llstr math poll pthread semaphore signal stdio sys/mman \
        sys/prctl sys/syscall unistd; do
        echo "#include <$header.h>"
    done >"$work/case.c"
    cat >>"$work/case.c" <<END
int word;
void idle(void) {}
void *spin(void *arg) { for (pthread_setcanceltype(PTHREAD_CANCEL_ASYNCHRONOUS, 0);;) {} }
int main(void) { $3; }
END
    status=0
    "$LLSTR" --timeout=60 -D_GNU_SOURCE "$work/case.c" -- -w -fno-builtin ${4:+"$4"} \
        >"$work/report" 2>&1 || status=$?
    if [ "$status" -ne "$1" ] || ! grep -q -- "$2" "$work/report"; then
        fail "$3: exit code $status; expected $1 and '$2'"
        cat "$work/report"
    fi
}

calls=
for name in $(listed '^These functions of' '^## ' '^[^a-zA-Z]'); do
    for form in "$name" "${name}f" "${name}l"; do
        calls="$calls ((any_function *)$form)(p, p, p, p, p);"
    done
done
# The values do not matter here; one that is taken as a pointer must be valid.
check 0 verified "typedef void *P, any_function(P, P, P, P, P); long double p[1]; $calls"

for name in $(listed '^## Not supported' '^A run is' '^\|'); do
    case $name in
    poll | select | write | mmap | pthread_kill | raise | pthread_exit) ;;
    *) ! grep -qx "$name" "$work/modelled" || fail "$name is modelled, but listed as unsupported" ;;
    esac
done

check 2 fopen 'fopen("file", "r")'
check 2 'file descriptor' 'write(3, "", 0)'
check 2 'file descriptors' 'poll(&(struct pollfd){0}, 1, 0)'
check 2 'mmap of a file' 'mmap(0, 1, PROT_READ, MAP_PRIVATE, 3, 0)'
check 2 'one whole mapping' 'munmap(mmap(0, 9000, 3, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0), 4096)'
check 2 'sending a signal' 'raise(SIGUSR1)'
check 1 'abort' 'raise(SIGABRT)'
check 2 'futex operation' 'syscall(SYS_futex, &word, FUTEX_REQUEUE, 1, 1, &word, 0)'
check 2 'system call' 'syscall(SYS_fork)'
check 2 'ASYNCHRONOUS' 'pthread_t t; pthread_create(&t, 0, spin, 0); pthread_cancel(t)'
check 2 'fexceptions' 'pthread_cleanup_push(free, 0); pthread_exit(0); pthread_cleanup_pop(0)' \
    -fexceptions
check 2 'empty range' 'llstr_choose(2, 1)'
check 3 '128 keys' 'for (pthread_key_t key;;) pthread_key_create(&key, 0)'
check 3 '64 exit handlers' 'for (;;) atexit(idle)'

awk '/^```/ { inside = !inside; next } inside' docs/harness.md >"$work/harness.c"
"$LLSTR" --timeout=60 "$work/harness.c" >"$work/report" || fail "the example of docs/harness.md fails"

exit "$failed"
