# Both libraries work in a host that has no LAPACK.
source "$(dirname "$0")/../support/common.sh"
export HESSTRI_VERBOSE=1 OMP_NUM_THREADS=2
export LD_LIBRARY_PATH=$(dirname "$LIBRARY")${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}

for entry in "$LIBRARY dgghrd2" "$DROP_IN dgghd3"; do
    read -r library routine <<<"$entry"
    build_c host -DROUTINE="${routine}_" -DOWN_XERBLA "$HERE/no_lapack.c" "$library"
    expect "^own XERBLA: ${routine^^} 3$" ./host
    build_c host -DROUTINE="${routine}_" "$HERE/no_lapack.c" "$library"
    expect "^ \*\* On entry to ${routine^^} parameter number  3 had an illegal value$" ./host
done
expect '^hesstri: ignoring HESSTRI_KERNELS=blas' env HESSTRI_KERNELS=blas ./host
if grep 'kernels=blas' output; then fail "the drop-in found a BLAS"; fi
