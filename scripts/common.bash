# What the scripts share. Nothing here writes to standard output, which belongs to llstr's report.

root=$(cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.." && pwd -P)
# In order of preference; LLSTR_LLVM_VERSION in the environment picks one.
read -ra llvm_versions <"$root/cmake/llvm-versions"

# Exits as llstr does on an error, since 1 would mean a violation.
fail() {
    echo "llstr set-up: $*" >&2
    exit 2
}

# packages_of LLVM-VERSION GROUP...
packages_of() {
    local version=$1 group names
    shift
    while read -r group names; do
        if [[ " $* " == *" $group "* ]]; then
            tr ' ' '\n' <<<"${names//@/$version}"
        fi
    done <"$root/scripts/packages"
}

has_apt() {
    command -v dpkg-query >/dev/null && command -v apt-get >/dev/null
}

# missing_among PACKAGE...
missing_among() {
    local installed name
    installed=$(dpkg-query -W -f '${db:Status-Status}:${Package}:\n' "$@" 2>/dev/null || true)
    for name; do
        [[ $'\n'$installed == *$'\n'"installed:$name:"* ]] || echo "$name"
    done
}

apt_get() {
    local as_root=()
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get -qq -o DPkg::Lock::Timeout=300 "$@" </dev/null >&2
}

update_package_lists() {
    # One unreachable source fails the update, though the others may have all that is needed.
    [[ -n ${lists_are_fresh-} ]] || apt_get update || true
    lists_are_fresh=yes
}

# Sets llvm_version: the one asked for, else the best one installed, else the best one on offer.
choose_llvm() {
    llvm_version=${LLSTR_LLVM_VERSION-}
    [[ -z $llvm_version ]] && has_apt || return 0
    for llvm_version in "${llvm_versions[@]}"; do
        local prefix=/usr/lib/llvm-$llvm_version
        [[ -e $prefix/bin/clang && -e $prefix/include/llvm-c && -e $prefix/include/clang-c ]] &&
            return
    done
    update_package_lists
    for llvm_version in "${llvm_versions[@]}"; do
        [[ -n $(apt-cache madison "libclang-$llvm_version-dev") ]] && return
    done
    llvm_version=${llvm_versions[0]}
}

# install_packages GROUP...; it leaves their names in `needed`.
install_packages() {
    local missing
    if grep -qsx ID=debian /etc/os-release; then set -- "$@" "${@/%/-debian}"; fi
    choose_llvm
    mapfile -t needed < <(packages_of "${llvm_version:-${llvm_versions[0]}}" "$@")
    has_apt || return 0
    mapfile -t missing < <(missing_among "${needed[@]}")
    ((${#missing[@]})) || return 0
    echo "llstr set-up: installing ${missing[*]}" >&2
    update_package_lists
    apt_get install -y --no-install-recommends "${missing[@]}" ||
        fail "as root, run: apt-get install ${missing[*]}"
    has_new_packages=yes
}

# quietly COMMAND...: shows its output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1 </dev/null) || {
        echo "$output" >&2
        return 1
    }
}

# is_configured FOLDER NAME=VALUE...
is_configured() {
    local folder=$1 setting
    shift
    [[ -e $folder/build.ninja || -e $folder/Makefile ]] || return
    for setting; do
        grep -qx "${setting%%=*}:[A-Z]*=${setting#*=}" "$folder/CMakeCache.txt" || return
    done
}

# configure FOLDER NAME=VALUE...
configure() {
    local folder=$1 generator=()
    shift
    local settings=("$@" ${LLSTR_LLVM_VERSION:+"LLSTR_LLVM_VERSION=$LLSTR_LLVM_VERSION"})
    # A checkout that was moved or copied brings a cache that CMake refuses.
    if ! grep -qsxF "CMAKE_HOME_DIRECTORY:INTERNAL=$root" "$folder/CMakeCache.txt"; then
        rm -rf "$folder"/{CMakeCache.txt,CMakeFiles,build.ninja,Makefile}
        command -v ninja >/dev/null && generator=(-G Ninja)
    fi
    [[ -z ${has_new_packages-} ]] && is_configured "$folder" "${settings[@]}" && return
    echo "llstr set-up: building in $folder" >&2
    quietly cmake -S "$root" -B "$folder" "${generator[@]}" "${settings[@]/#/-D}" ||
        fail "llstr needs what Debian packages as: ${needed[*]}"
}

# build FOLDER TARGET NAME=VALUE...; runs that start together take turns.
build() {
    local folder=$1 target=$2
    shift 2
    mkdir -p "$folder" || fail "cannot create $folder"
    exec 9<"$folder"
    flock 9 || true
    configure "$folder" "$@"
    quietly cmake --build "$folder" --parallel "$(nproc)" --target "$target" ||
        fail "the build failed"
    exec 9<&-
}
