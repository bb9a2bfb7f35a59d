# hosts.sh PROGRAM MPIRUN...: the threads that MPI and a cpuset leave to a process, and failures of MPI.
source "$(dirname "$0")/../support/common.sh"
need_threads
run=("${@:2}" 2 "$1")
export HESSTRI_VERBOSE=1

expect 'threads=2 .*threading=(posix|openmp)' env OMP_NUM_THREADS=2 "${run[@]}" funneled 0
expect 'threads=1 .*threading=none|threads allowed' env OMP_NUM_THREADS=2 "${run[@]}" single 0
expect 'threads=1 ' env -u OMP_NUM_THREADS "${run[@]}" funneled 2
if ! grep -qsv '^max\|^-1' /sys/fs/cgroup/cpu.max /sys/fs/cgroup/cpu/cpu.cfs_quota_us; then
    expect 'threads=3 ' env -u OMP_NUM_THREADS "${run[@]}" funneled 6
fi

# A process that sees no failure may still be waiting for the other when that ends the job.
for failure in "funneled 0 "{"MPI_Comm_split 0","MPI_Iallreduce "{0,5},"MPI_Issend 0","MPI_Testsome 20"} "solve 0 MPI_Iallreduce "{15,40}; do
    timeout 100 "${run[@]}" $failure >output 2>&1 || true
    (($(lines '^INFO = -1020') > 0 && $(lines '^INFO') == $(lines '^INFO = -1020'))) || { cat output; fail "$failure"; }
done
