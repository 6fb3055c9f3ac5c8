# shellcheck shell=bash
# shellcheck disable=SC2034,SC2154 # the scripts that source this set and read its variables
# What `compare` and `experiment` share: their options, measuring a command, and Markdown tables.
# Each defines `usage`, `document`, `parts` and a function part_NAME for each part, then calls main.

export LC_ALL=C
benchmarks=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
programs=$benchmarks/programs
llstr=${LLSTR:-$benchmarks/../build/llstr}
only='' limit=120 failures=0

die() {
    echo "$(basename "$0"): $*" >&2
    exit 2
}

has() { command -v "$1" >/dev/null; }

# calculate FORMAT EXPRESSION
calculate() { awk "BEGIN { printf \"$1\", ($2) }"; }
holds() { awk "BEGIN { exit !($1) }"; }
yes_if() { if holds "$1"; then echo yes; else echo '**no**'; fi; }
megabytes() { calculate %.1f "$1 / 1048576"; }
grouped() { sed -E ':again; s/([0-9])([0-9]{3})($|,)/\1,\2\3/; t again' <<<"$1"; }

row() {
    printf '| %s ' "$@"
    echo '|'
}

heading() {
    row "$@"
    printf '|---'
    printf '|--:%.0s' "${@:2}"
    echo '|'
}

# Prints the lines of a table of sizes whose program matches --only.
sizes() { awk -v only="$only" '!/^#/ && $1 ~ only' "$programs/$1"; }

# measure LIMIT COMMAND...: sets `status` (124 at the limit), and the whole process's `seconds` and
# resident `bytes`. Its output is in $scratch/out. Of a short run it takes the best of three.
measure() {
    local run start elapsed
    for run in 1 2 3; do
        status=0 start=$EPOCHREALTIME
        TMPDIR=$scratch command time -f %M -o "$scratch/memory" timeout -k 5 "$@" \
            </dev/null >"$scratch/out" 2>"$scratch/err" || status=$?
        elapsed=$(calculate %.4f "$EPOCHREALTIME - $start")
        if ((run == 1)) || holds "$elapsed < $seconds"; then
            seconds=$elapsed
            bytes=$(($(tail -n 1 "$scratch/memory") * 1024))
            cp "$scratch/out" "$scratch/best"
        fi
        if ((status != 0)) || holds "$elapsed > ${repeat_below:-1}"; then break; fi
    done
}

# check PROGRAM N K [OPTION...]: measures llstr, and sets `verdict`.
check() {
    measure "$((limit + 10))" "$llstr" --format=json "--timeout=$limit" "-DN=$2" "-DK=$3" "${@:4}" \
        "$programs/$1.c"
    verdict=$(jq -r .verdict "$scratch/best" 2>/dev/null) || true
    verdict=${verdict:-failed}
}

# The same, for a run that must end in a proof.
verify() {
    check "$@"
    [[ $verdict == verified ]] && return
    echo "$*: $verdict" >&2
    failures=$((failures + 1))
    return 1
}

# A figure of the last check.
figure() { jq -r ".stats.$1" "$scratch/best"; }

part_machine() {
    echo "Measured on $(nproc) cores of $(sed -n '/^model name/{s/.*: //p;q}' /proc/cpuinfo)" \
        "with $(awk '/^MemTotal/ { printf "%.0f", $2 / 1048576 }' /proc/meminfo) GB of memory."
}

# Puts a part's output between its two markers in the document.
update_document() {
    grep -qxF "<!-- $1 -->" "$document" || die "$document has no place for $1"
    awk -v name="$1" -v table="$scratch/table" '
        $0 == "<!-- end -->" { inside = 0 }
        !inside
        $0 == "<!-- " name " -->" { inside = 1; while ((getline line <table) > 0) print line }
    ' "$document" >"$scratch/document"
    cp "$scratch/document" "$document"
}

main() {
    local update=false chosen=() argument tool part
    for argument; do
        case $argument in
        --help) echo "${usage:?}" && exit ;;
        --update) update=true ;;
        --only=*) only=${argument#*=} ;;
        --limit=*) limit=${argument#*=} ;;
        *)
            [[ " ${parts[*]:?} " == *" $argument "* ]] || die "unknown argument $argument; see --help"
            chosen+=("$argument")
            ;;
        esac
    done
    [[ $limit =~ ^[1-9][0-9]*$ ]] || die "--limit takes a whole number of seconds"
    [[ -z $only ]] || ! $update || die "--update needs whole tables, so it excludes --only"
    [[ -x $llstr ]] || die "$llstr is missing; run scripts/run --version, or set LLSTR"
    llstr=$(realpath "$llstr")
    for tool in jq time; do
        type -P "$tool" >/dev/null || die "the package $tool is missing"
    done
    ((${#chosen[@]})) || chosen=("${parts[@]}")
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT
    for part in machine "${chosen[@]}"; do
        "part_$part" >"$scratch/table"
        printf '## %s\n\n%s\n\n' "$part" "$(<"$scratch/table")"
        if $update; then update_document "$part"; fi
    done
    ((failures == 0))
}
