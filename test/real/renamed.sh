# renamed.sh ENVIRONMENT: one preload serves the LAPACKs of SciPy's and NumPy's wheels at once, and reaches the
# XERBLA that each hides.
source "$(dirname "$0")/../support/common.sh"
need_threads
need "$1/bin/python"
C_FLAGS=

for width in 32 64; do
    library=$(echo "$1"/lib/python*/site-packages/scipy_openblas$width/lib/libscipy_openblas*.so)
    suffix=${width/32/}
    build_c "$width.so" -shared -fPIC "-DNAME(name)=scipy_##name${suffix:+##64_}" "-DINTEGER=int${width}_t" \
        "$HERE/../dropin/plugin.c" "$library" "-Wl,-rpath,$(dirname "$library")"
done
build_c load "$HERE/../dropin/load_plugins.c" -ldl

export LD_PRELOAD=$DROP_IN HESSTRI_VERBOSE=1 HESSTRI_METHOD=two-stage HESSTRI_KERNELS=blas OMP_NUM_THREADS=2
for mode in now lazy; do
    for replaced in "all DGGEV" "reduction DGGHRD"; do
        quietly env HESSTRI_REPLACE="${replaced% *}" ./load $mode ./32.so ./64.so
        for line in 'DGGHD3 n=130 .*kernels=blas threads=2' "${replaced#* } n=120 .*kernels=blas" 'On entry to DGGHD3 +parameter number +3 '; do
            [[ $(lines "$line") == 4 ]] || { cat output; fail "'$line' with $mode binding"; }
        done
    done
    quietly env HESSTRI_REPLACE=none ./load $mode ./32.so ./64.so
    [[ $(lines hesstri) == 0 && $(lines 'On entry') == 4 ]] || { cat output; fail "HESSTRI_REPLACE=none"; }
done
