# What the tests under mpirun share.
source "$(dirname "$0")/../commands/common.bash"

# One machine, over loopback, with however few cores.
mpirun=(timeout --kill-after=5 "${LLSTR_MPI_SECONDS:-500}" mpirun --allow-run-as-root --oversubscribe
    --bind-to none --mca odls_base_sigkill_timeout 0 --mca pml ob1 --mca btl "self,tcp"
    --mca btl_tcp_if_include lo --mca oob_tcp_if_include lo)
# Open MPI leaks. The test cluster/threads looks for llstr's own leaks.
export ASAN_OPTIONS=${ASAN_OPTIONS:+$ASAN_OPTIONS:}detect_leaks=0
export TMPDIR=$scratch
