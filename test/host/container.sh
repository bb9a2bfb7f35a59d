# The default thread count respects a CPU quota. The files that state one are mocked, in a private mount namespace.
source "$(dirname "$0")/../support/common.sh"
need_threads
need unshare
(($(env -u OMP_NUM_THREADS nproc) > 1)) || skip "needs two processors"
unshare --mount mount -t tmpfs none /sys/fs/cgroup 2>/dev/null || skip "needs the right to a mount namespace"
build_c plain "$HERE/unchanged.c" -pthread -ldl
hosts=(plain)
if $CC -fopenmp -x c - -o /dev/null <<<'int main(void) {}'; then
    build_c openmp -fopenmp "$HERE/unchanged.c" -pthread -ldl
    hosts+=(openmp)
fi

# with_quota MICROSECONDS COMMAND...
with_quota() {
    unshare --mount bash -ec 'mount -t tmpfs none /sys/fs/cgroup; mkdir /sys/fs/cgroup/cpu
        echo "$0 100000" >/sys/fs/cgroup/cpu.max
        echo "$0" >/sys/fs/cgroup/cpu/cpu.cfs_quota_us; echo 100000 >/sys/fs/cgroup/cpu/cpu.cfs_period_us
        exec "$@"' "$@"
}

unset OMP_NUM_THREADS OPENBLAS_NUM_THREADS
export HESSTRI_VERBOSE=1
for host in "${hosts[@]}"; do
    expect 'threads=1 ' with_quota 100000 "./$host" "$DROP_IN" dgghd3_ call
    expect 'threads=2 ' with_quota 150000 "./$host" "$LIBRARY" dgghrd2_ call
    expect 'threads=2 ' with_quota 50000 env OMP_NUM_THREADS=2 "./$host" "$DROP_IN" dgghd3_ call
done
