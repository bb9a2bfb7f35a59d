# openmp.sh [RUNTIME]: the libraries run on the threads of this OpenMP runtime, or of the compiler's.
source "$(dirname "$0")/../support/common.sh"
need_threads
$CC -fopenmp -x c - -o /dev/null <<<'int main(void) {}' || skip "needs OpenMP for C"
runtime=(-fopenmp)
if (($# > 0)); then
    [[ -e $1 ]] || skip "needs $1"
    runtime=("$1" "-Wl,-rpath,$(dirname "$1")")
fi
for name in openmp unchanged; do
    build_c $name.o -c -fopenmp "$HERE/$name.c" -Wno-unused-command-line-argument
    build_c $name -rdynamic $name.o -Wl,--no-as-needed "${runtime[@]}" -pthread -ldl
done
build_c plain "$HERE/unchanged.c" -pthread -ldl
build_c load "$SOURCE/test/dropin/load_plugins.c" -ldl
export OMP_NUM_THREADS=2 HESSTRI_VERBOSE=1 KMP_INHERIT_FP_CONTROL=false
on_openmp='threads=2 .*threading=openmp$'
on_posix='threads=2 .*threading=posix$'
folder=-Wl,-rpath,$(dirname "$LIBRARY")

for entry in "$LIBRARY dgghrd2_" "$DROP_IN dgghd3_"; do
    for check in pool single fork_after_call; do expect "$on_openmp" ./openmp $entry $check; done
    expect "$on_openmp" env OMP_PROC_BIND=true OMP_PLACES=threads ./openmp $entry pool
    expect 'threading=openmp' ./openmp $entry loop
    expect 'threads=1 .*threading=openmp' ./openmp $entry final
    expect 'threads=2 ' ./openmp $entry fork_after_region
done

entry=("$LIBRARY" dgghrd2_)
for check in reload signals cancel fork; do expect "$on_openmp" ./unchanged "${entry[@]}" $check; done
expect "$on_openmp" ./openmp "${entry[@]}" late_thread
expect 'threads=3 .*threading=openmp' env OMP_NUM_THREADS=3 ./openmp "${entry[@]}" pool
expect "$on_openmp" env OMP_NUM_THREADS=6 ./openmp "${entry[@]}" large_pool
expect 'threads=1 .*threading=none' env OMP_NUM_THREADS=2,1 ./openmp "${entry[@]}" single
expect "$on_openmp" env OMP_NUM_THREADS=2,2 OMP_MAX_ACTIVE_LEVELS=2 ./openmp "${entry[@]}" single
expect "kernels=blas $on_openmp" env HESSTRI_KERNELS=blas ./openmp "${entry[@]}" pool
expect "$on_openmp" env OMP_STACKSIZE=64M ./unchanged "${entry[@]}" call
expect "$on_posix" env OMP_STACKSIZE=64K ./unchanged "${entry[@]}" call

expect "$on_posix" env HESSTRI_THREADING=posix ./unchanged "${entry[@]}" call
expect 'threads=1 ' env HESSTRI_THREADING=posix ./openmp "${entry[@]}" single
expect "$on_posix" ./plain "${entry[@]}" call
expect '^hesstri: ignoring HESSTRI_THREADING=openmp' env HESSTRI_THREADING=openmp ./plain "${entry[@]}" call

# The runtime of a plugin serves that plugin. It serves another only if asked to.
plugin=(-shared -fPIC -Dmain=run -DROUTINE=dgghrd2_ "$SOURCE/test/dropin/no_lapack.c" "$LIBRARY" "$folder")
build_c with.so "${plugin[@]}" -Wl,--no-as-needed "${runtime[@]}"
build_c without.so "${plugin[@]}"
# first_call PATTERN COMMAND...
first_call() { quietly "${@:2}"; grep -m1 ^hesstri output | grep -Eq "$1" || { cat output; fail "$*"; }; }
first_call "$on_openmp" ./load now ./with.so ./without.so
first_call "$on_posix" ./load now ./without.so ./with.so
first_call "$on_openmp" env HESSTRI_THREADING=openmp ./load now ./without.so ./with.so

if (($# == 0)); then
    build_c waits.so -shared -fPIC -DROUTINE=dgghrd2_ "$HERE/constructor.c" "$LIBRARY" "$folder" -pthread -Wl,-z,now,--no-as-needed "${runtime[@]}"
    expect threads=2 timeout 60 ./load now ./waits.so
    build_c static -fopenmp -DROUTINE=dgghrd2_ "$SOURCE/test/dropin/no_lapack.c" "$STATIC_LIBRARY" $LAPACK_FLAGS -lstdc++ \
        -Wl,--no-as-needed -pthread
    expect "$on_openmp" ./static
fi
