# After a threaded call of either library, the host is as it was.
source "$(dirname "$0")/../support/common.sh"
need_threads
build_c plain -rdynamic "$HERE/unchanged.c" -pthread -ldl
$CC -fopenmp -x c - -o /dev/null <<<'int main(void) {}' || skip "needs OpenMP for C"
build_c openmp -rdynamic -fopenmp "$HERE/unchanged.c" -pthread -ldl
build_c load "$SOURCE/test/dropin/load_plugins.c" -ldl
export OMP_NUM_THREADS=2 HESSTRI_VERBOSE=1
unset OPENBLAS_NUM_THREADS

for entry in "$LIBRARY dgghrd2_" "$DROP_IN dgghd3_"; do
    for check in reload signals cancel; do expect threads=2 ./plain $entry $check; done
    expect threads=2 env OMP_PROC_BIND=true ./plain $entry state
    expect threads=2 env HESSTRI_THREADING=posix ./openmp $entry fork
    expect threads=2 env HESSTRI_THREADING=posix OMP_PROC_BIND=true OMP_PLACES=threads ./openmp $entry places
    expect threads=3 ./openmp $entry setting
    build_c plugin.so -shared -fPIC -DROUTINE="${entry#* }" "$HERE/constructor.c" "${entry% *}" -pthread -Wl,-z,now,-rpath,"$(dirname "$LIBRARY")"
    expect threads=2 timeout 60 ./load now ./plugin.so
    if [[ $(env -u OMP_NUM_THREADS nproc) == $(getconf _NPROCESSORS_ONLN) ]]; then
        expect threads=1 env -u OMP_NUM_THREADS ./openmp $entry pinned
    fi
    if [[ -e $SYSTEM/openblas-pthread/libopenblas.so.0 ]]; then
        expect threads=1 env -u OMP_NUM_THREADS LD_PRELOAD="$SYSTEM/openblas-pthread/libopenblas.so.0" ./plain $entry lowered
    fi
    # LLVM's runtime binds the first thread that asks it anything.
    if [[ -e $SYSTEM/libomp.so.5 ]]; then
        expect threads=2 env OMP_PROC_BIND=true LD_PRELOAD="$SYSTEM/libomp.so.5" ./plain $entry affinity
    fi
    for host in plain openmp; do
        expect threads=2 env OMP_STACKSIZE=100000G ./$host $entry call
        expect threads=3 env OMP_NUM_THREADS=5,2 OMP_THREAD_LIMIT=3 ./$host $entry call
    done
done

# A job that holds its LAPACK to one core holds the drop-in too, unless it says otherwise.
for variable in OPENBLAS_NUM_THREADS MKL_NUM_THREADS; do
    for host in plain openmp; do
        expect 'threads=1 ' env -u OMP_NUM_THREADS $variable=1 ./$host "$DROP_IN" dgghd3_ call
        expect 'threads=2 ' env $variable=1 ./$host "$DROP_IN" dgghd3_ call
    done
done

# libhesstri loads a LAPACK only for these kernels, and keeps that from the host too.
for check in reload signals; do
    expect 'kernels=blas threads=2' env HESSTRI_KERNELS=blas ./plain "$LIBRARY" dgghrd2_ $check
done

# A preload is inherited by programs that never call it.
mapped() { "$@" cat /proc/self/maps | awk '$6 ~ /^\// { print $6 }' | sort -u; }
if [[ $BUILD_TYPE == Rel* ]]; then
    diff <(mapped env LD_PRELOAD="$DROP_IN") <({ mapped env; realpath "$DROP_IN"; } | sort)
fi
diff <(OMP_PROC_BIND=true LD_PRELOAD=$DROP_IN grep -E 'Cpus_allowed:|Threads' /proc/self/status) \
    <(grep -E 'Cpus_allowed:|Threads' /proc/self/status)
