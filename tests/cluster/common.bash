# What the tests under mpirun share.
source "$(dirname "$0")/../commands/common.bash"

# Open MPI leaks. The test cluster/threads looks for llstr's own leaks.
export ASAN_OPTIONS=${ASAN_OPTIONS:+$ASAN_OPTIONS:}detect_leaks=0
export TMPDIR=$scratch

# launch MPIRUN-ARGUMENT...
launch() {
    timeout --kill-after=5 "${launch_seconds:-500}" "$LLSTR_SOURCE_DIR/scripts/mpirun-loopback" "$@"
}
