#!/usr/bin/env bash
# The Debian package names what it needs, and its program works outside the checkout.
source "$(dirname "$0")/common.bash"

exits 0 cpack --config "$LLSTR_BUILD_DIR/CPackConfig.cmake" -B "$scratch/package"
package=$(echo package/llstr_*.deb)
llstr 0 --version
major=$(grep -oP 'LLVM \K[0-9]+' out)
exits 0 dpkg-deb --field "$package" Depends
for dependency in "clang-$major" "libclang1-$major" libjansson4 libc6-dev; do
    says "$dependency"
done
lacks mpi
# Each of them exists under that name, in a version that will do.
printf 'Source: llstr\n\nPackage: llstr\nArchitecture: any\n' >control
exits 0 dpkg-checkbuilddeps -I -d "$(cat out)" control

dpkg-deb --extract "$package" root
LLSTR=$scratch/root/usr/bin/llstr
llstr 0 good.c
llstr 1 buggy.c
says 'counter == 2'
check_example -DCMAKE_PREFIX_PATH="$scratch/root/usr"
