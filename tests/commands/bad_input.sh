#!/usr/bin/env bash
# Input that llstr cannot check gives exit code 2 and names the cause.
source "$(dirname "$0")/common.bash"

refuses 'absent.c' absent.c
mkdir folder.c
refuses 'folder.c' folder.c
printf 'int main(void)\n{\n    return x;\n}\n' >broken.c
refuses "broken.c:3:12: error: use of undeclared identifier 'x'" broken.c
echo 'int helper(void) { return 0; }' >library.c
refuses main library.c
: >empty.c
refuses main empty.c
cp good.c twin.c
refuses main good.c twin.c
cp good.c program.cpp
refuses 'C++' program.cpp
refuses 'no-such-flag' good.c -- -fno-such-flag

printf 'void launch(void);\nint main(void)\n{\n    launch();\n}\n' >unknown.c
refuses launch unknown.c
llstr 2 unknown.c
says unknown.c:4

"$LLSTR_CLANG" -c -emit-llvm -g buggy.c -o whole.bc
llstr 1 whole.bc
for size in 0 3 200 $(($(wc -c <whole.bc) / 2)); do
    head -c "$size" whole.bc >truncated.bc
    refuses truncated.bc truncated.bc
done
"$LLSTR_CLANG" -c good.c -o object.bc
refuses object.bc object.bc
echo 'define i32 @main( {' >broken.ll
refuses broken.ll broken.ll
"$LLSTR_CLANG" --target=i386-linux-gnu -c -emit-llvm good.c -o narrow.bc
refuses i386 narrow.bc
"$LLSTR_CLANG" --target=powerpc64-linux-gnu -c -emit-llvm good.c -o big_endian.bc
refuses powerpc64 big_endian.bc
# Where there is a newer Clang, its bitcode is either understood or blamed on its version.
llstr 0 --version
major=$(grep -oP 'LLVM \K[0-9]+' out)
for newer in $(seq $((major + 1)) 30); do
    command -v "clang-$newer" >/dev/null || continue
    "clang-$newer" -c -emit-llvm -g buggy.c -o future.bc
    "$LLSTR" future.bc >out 2>err || true
    grep -qE '^violation|newer' out || fail "bitcode of LLVM $newer"
done

refuses compile_commands.json -p . good.c
echo '[{"directory": "/", "file": ' >compile_commands.json
refuses compile_commands.json -p . good.c

refuses absent.json --replay=absent.json buggy.c
llstr 1 --format=json -o saved.json buggy.c
llstr 1 --replay=saved.json buggy.c
head -c 100 saved.json >half.json
refuses half.json --replay=half.json buggy.c

for name in 'two words.c' "it's \"quoted\".c" '-dash.c' '-output.c' '@at.c' "\$(false).c" 'naïve.c'; do
    cp -- buggy.c "$name"
    llstr 1 --format=json "$name"
    holds '.violations[0].line == 14'
    jq -r '.violations[0].file' out >file
    says "$name" file
done
