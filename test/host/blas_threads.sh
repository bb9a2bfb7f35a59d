# Under the `blas` kernels each BLAS keeps to the thread that calls it, and is as before afterwards.
source "$(dirname "$0")/../support/common.sh"
need_threads
for file in openblas-{pthread,serial}/libopenblas.a openblas-openmp/libopenblas.so.0 blis-{pthread,openmp}/libblis.so.4 lapack/liblapack.so.3; do
    [[ -e $SYSTEM/$file ]] || skip "needs $SYSTEM/$file"
done
(($(env -u OMP_NUM_THREADS nproc) > 1)) || skip "needs two processors"
export OMP_NUM_THREADS=2 OPENBLAS_NUM_THREADS=2 HESSTRI_KERNELS=blas HESSTRI_METHOD=two-stage
held='before=2 threaded_calls=0 at_once=[2-4]'
alone='before=1 threaded_calls=0 at_once=1'

# with FOLDER FILE...: links these, from that folder. The reference LAPACK fills the gaps.
with() {
    build_c host "$HERE/blas_threads.c" "$LIBRARY" -L"$SYSTEM/$1" -L"$SYSTEM/lapack" -Wl,--no-as-needed "${@:2}" -pthread -ldl
    run=(env "LD_LIBRARY_PATH=$(dirname "$LIBRARY"):$SYSTEM/$1:$SYSTEM/lapack")
}
for build in pthread openmp; do
    with openblas-$build -l:libopenblas.so.0
    expect "$held" "${run[@]}" ./host
    with blis-$build -l:libblis.so.4 -l:liblapack.so.3
    expect "$held" "${run[@]}" ./host
    expect "$held" "${run[@]}" BLIS_JC_NT=2 ./host
done
with openblas-serial -l:libopenblas.so.0
expect "$alone" "${run[@]}" ./host
# As libblas.so.3, BLIS hides its own control.
with blis-openmp -l:libblas.so.3 -l:liblapack.so.3
expect 'before=0 threaded_calls=0' "${run[@]}" ./host

for build in pthread serial; do
    build_c $build -DSTATIC -Wl,--wrap=dgemm_ "$HERE/blas_threads.c" "$STATIC_LIBRARY" "$SYSTEM/openblas-$build/libopenblas.a" \
        -lgfortran -lstdc++ -pthread
done
expect "$held" ./pthread
expect "$alone" ./serial
