#!/usr/bin/env bash
# A program gives the same verdict and line in whatever form it is saved, built or handed over.
source "$(dirname "$0")/common.bash"

# finds FILE LINE ARGUMENT...
finds() {
    llstr 1 --format=json "${@:3}"
    holds ".violations[0] | .file == \"$1\" and .line == $2 and .kind == \"assertion\""
}

printf '#include <assert.h>\n// caf\351\nint main(void)\n{\n\tassert("\351"[0] != \\\n-23);\n}\n' >latin1.c
sed 's/$/\r/' latin1.c >crlf.c
printf '\357\273\277' | cat - buggy.c >mark.c
llstr 1 --format=json latin1.c
finds crlf.c "$(jq '.violations[0].line' out)" crlf.c
finds mark.c 14 mark.c
for encoding in UTF-16 UTF-16BE UTF-32LE; do
    iconv -t "$encoding" buggy.c >wide.c
    refuses 'save it as UTF-8' wide.c
done
cp good.c notes.txt
refuses 'notes.txt: unknown kind' notes.txt
finds ./buggy.c 14 ./buggy.c
finds "$scratch/buggy.c" 14 "$scratch/buggy.c"

# Flags that would change what Clang makes are left out.
finds buggy.c 14 buggy.c -- -O2 -g0 -Wall -Werror -fsanitize=thread -MD -MF made.d -o made -c -D NDEBUG
[[ ! -e made && ! -e made.d ]] || fail "Clang wrote a file"

"$LLSTR_CLANG" -E buggy.c -o by_clang.i
finds buggy.c 14 by_clang.i
gcc -E -D_GNU_SOURCE -include stdio.h -include math.h buggy.c -o by_gcc.i
finds buggy.c 14 by_gcc.i
"$LLSTR_CLANG" -g -S -emit-llvm buggy.c -o text.ll
finds buggy.c 14 text.ll
mkdir elsewhere
(cd elsewhere && finds "$(realpath ../buggy.c)" 14 ../text.ll)
"$LLSTR_CLANG" -c -emit-llvm buggy.c -o bare.bc
finds bare.bc 0 bare.bc
lacks "compiled with optimisation"
for name in calls control integers vectors; do
    "$LLSTR_CLANG" -w -O2 -c -emit-llvm "$LLSTR_SOURCE_DIR/tests/programs/language/$name.c" -o optimised.bc
    llstr 0 optimised.bc
    says "compiled with optimisation"
done
printf 'define i32 @main() {\n  %%a = add i32 %%b, 1\n  %%b = add i32 1, 1\n  ret i32 %%a\n}\n' >unordered.ll
refuses 'does not dominate' unordered.ll
size=$(wc -c <bare.bc)
for ((at = 40; at < size; at += size / 12)); do
    cp bare.bc damaged.bc
    printf '\377\377\377' | dd of=damaged.bc bs=1 seek="$at" conv=notrunc status=none
    code=0
    "$LLSTR" --timeout=20 damaged.bc >out 2>err || code=$?
    ((code <= 3)) || fail "exit code $code with damage at byte $at"
done

mkdir -p project/{build,src,'my include'}
echo '#define LIMIT (BASE + 1)' >'project/my include/limit.h'
printf '#include <limit.h>\nint limit(void) { return LIMIT + (char)200; }\n' >project/src/limit.c
printf '#include <assert.h>\n#include <limit.h>\nint limit(void);\nint main(void) { assert(limit() != 203 || LIMIT != 8); }\n' >project/src/main.c
cat >project/build/compile_commands.json <<END
[{"directory": "$scratch/project/build", "file": "../src/limit.c",
  "command": "gcc -I'../my include' -DBASE=2 -funsigned-char -O3 -fconserve-stack -o limit.o -c ../src/limit.c"},
 {"directory": "$scratch/project", "file": "$scratch/project/src/main.c",
  "arguments": ["cc", "-isystem", "my include", "-D", "BASE=7", "-DNDEBUG", "-c", "src/main.c"]}]
END
finds project/src/main.c 4 -p project/build project/src/{main,limit}.c
cp project/src/{main,main_harness}.c
llstr 1 -p project/build project/src/{main_harness,limit}.c
says 'main_harness.c is not in'
echo '[{"file": "a.c"}]' >project/build/compile_commands.json
refuses 'entry 1 must have' -p project/build good.c
echo '[]' >project/build/compile_commands.json
refuses 'no command for a C file' -p project/build good.c

printf '#include <assert.h>\nstatic void check_b(void) { assert(0); }\nint check_sum(int n) { return n; }\n' >statics.c
finds statics.c 2 --entry='check_*' statics.c
refuses 'must take no parameters' --entry=check_sum statics.c
echo 'static void check_b(void) {}' >more_statics.c
refuses ambiguous --entry='check_*' statics.c more_statics.c
refuses ambiguous --entry=check_b more_statics.c statics.c

llstr 0 --dump-actions buggy.c
grep -qE 'dynamic +load.4 .*&counter.*buggy.c:7' out || fail "the load of counter is not listed"
grep -qE 'left +create ' out || fail "thread creation is not listed as a left mover"

printf 'novelty\n!0 = !{!"clang version 99.1.0"}\n' >future.ll
refuses 'newer LLVM 99' future.ll
printf 'BC\300\336\0\0\0\0work299.1.0x86_64-pc-linux-gnu\0\0' >future.bc
refuses 'newer LLVM 99' future.bc
