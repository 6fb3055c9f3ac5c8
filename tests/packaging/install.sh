#!/usr/bin/env bash
# cmake --install gives a program, a header and a CMake package that work from anywhere.
source "$(dirname "$0")/common.bash"

exits 0 cmake --install "$LLSTR_BUILD_DIR" --prefix "$scratch/first"
prefix="$scratch/moved prefix"
mv first "$prefix"
for file in bin/llstr include/llstr.h share/man/man1/llstr.1 share/zsh/site-functions/_llstr \
    share/bash-completion/completions/llstr share/doc/llstr/copyright; do
    [[ -s $prefix/$file ]] || fail "$file is not installed"
done
strip "$prefix/bin/llstr" -o stripped
lacks "$LLSTR_BUILD_DIR" stripped

exits 0 make -C project verify LLSTR="'$prefix/bin/llstr'"
check_example -DCMAKE_PREFIX_PATH="$prefix"
exits 2 make -C project verify LLSTR="'$prefix/bin/llstr'"
says deadlock

# Each source gets its own target's flags, through links, folders and generator expressions.
mkdir -p "odd name"/{low,headers}
cd "odd name"
cat >CMakeLists.txt <<'END'
cmake_minimum_required(VERSION 3.21)
project(layers C)
find_package(llstr 0.1 REQUIRED)
enable_testing()
add_executable(app main.c high.c)
target_compile_definitions(app PRIVATE LEVEL=2 [[TEXT="a b"]] $<$<COMPILE_LANGUAGE:C>:IS_C>)
target_compile_options(app PRIVATE -Wall -Werror "SHELL:-D OPTION")
set_target_properties(app PROPERTIES C_STANDARD 99)
llstr_add_test(NAME program TARGETS app EXPECT violation)
llstr_add_test(NAME harness TARGETS app SOURCES harness.c EXCLUDE "main\\.c$")
llstr_add_test(NAME alone SOURCES ../good.c)
target_link_libraries(app PRIVATE layers::low llstr::header)
add_subdirectory(low)
END
cat >low/CMakeLists.txt <<'END'
file(WRITE "${CMAKE_CURRENT_BINARY_DIR}/generated.c" "int low(void) { return LEVEL; }\n")
add_library(low "${CMAKE_CURRENT_BINARY_DIR}/generated.c" ../headers/low.h)
add_library(layers::low ALIAS low)
target_compile_definitions(low PRIVATE LEVEL=1)
target_include_directories(low PUBLIC ../headers)
END
echo 'int low(void);' >headers/low.h
cat >high.c <<'END'
#include <llstr.h>
#include <low.h>
#if defined IS_C && defined OPTION && __STDC_VERSION__ == 199901
int high(void) { return 100 * sizeof TEXT + 10 * LEVEL + low() + (int)llstr_choose(0, 0); }
#endif
END
printf '#include <assert.h>\nint high(void);\nint main(void) { assert(high() == 421); }\n' >harness.c
sed s/==/!=/ harness.c >main.c
exits 0 cmake -B build -G Ninja -DCMAKE_PREFIX_PATH="$prefix"
exits 0 cmake --build build
exits 0 ctest --test-dir build --output-on-failure
says '0 tests failed out of 3'
# An error is not the violation that was expected.
echo 'not C' >main.c
exits 8 ctest --test-dir build -R program
