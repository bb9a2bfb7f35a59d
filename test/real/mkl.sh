# mkl.sh ENVIRONMENT: MKL's spellings, widths and thread counts.
source "$(dirname "$0")/../support/common.sh"
need_threads
lib=$1/lib
[[ -e $lib/libmkl_rt.so.3 ]] || skip "needs MKL"
C_FLAGS=
export LD_LIBRARY_PATH=$lib HESSTRI_VERBOSE=1
unset OMP_NUM_THREADS OPENBLAS_NUM_THREADS
preloaded=(env LD_PRELOAD="$DROP_IN")

# spelt WIDTH SUFFIX LIBRARY...: builds the program that calls every replaced routine by each of its names.
spelt() { build_c spelt "-DINTEGER=int$1_t" "-DSUFFIX=$2" "$HERE/spellings.c" -Wl,--no-as-needed "${@:3}"; }

# Each call is ours, and with HESSTRI_REPLACE=none is MKL's.
check_spellings() {
    expect 'all right' "$@" ./spelt
    grep -v ^hesstri output >alone
    expect 'all right' "${preloaded[@]}" "$@" ./spelt
    diff alone <(grep -v ^hesstri output) || fail "the preload changed an error"
    for name in DGGEV:3 DTGSEN:3 LAPACKE_{d,z}{ggev,ggev3,gges,gges3,ggevx,ggesx,tgsna,gghrd,gghd3,hgeqz,tgevc,tgsen,tgexc}:3; do
        [[ $(lines "^hesstri: ${name%:*} n=") == "${name#*:}" ]] || { cat output; fail "$name with $*"; }
    done
    expect 'all right' "${preloaded[@]}" HESSTRI_REPLACE=none "$@" ./spelt
    [[ $(lines hesstri) == 0 ]] || { cat output; fail "HESSTRI_REPLACE=none with $*"; }
}

layers() { echo -l:libmkl_intel_$1.so.3 -l:libmkl_${2:-sequential}.so.3 -l:libmkl_core.so.3; }
for case in "32 LP64" "64 ILP64"; do
    read -r width layer <<<"$case"
    spelt $width "" -L"$lib" -l:libmkl_rt.so.3
    check_spellings env MKL_INTERFACE_LAYER=$layer
    spelt $width "" -L"$lib" $(layers ${layer,,})
    check_spellings env
done
for libraries in -l:libmkl_rt.so.3 "$(layers lp64)"; do
    spelt 64 _64 -L"$lib" $libraries
    check_spellings env
done

(($(nproc) > 1)) || exit 0
for libraries in -l:libmkl_rt.so.3 "$(layers lp64 intel_thread) -liomp5" "$(layers lp64 gnu_thread) -fopenmp"; do
    build_c threads "$HERE/mkl_threads.c" -L"$lib" -Wl,--no-as-needed $libraries
    run=("${preloaded[@]}" MKL_DYNAMIC=false)
    expect 'threads=2 ' "${run[@]}" MKL_NUM_THREADS=2 ./threads
    expect 'threads=1 ' "${run[@]}" MKL_NUM_THREADS=1 ./threads
    expect 'threads=1 ' "${run[@]}" ./threads 1
    expect 'threads=2 ' "${run[@]}" MKL_NUM_THREADS=1 OMP_NUM_THREADS=2 ./threads
    expect 'kernels=blas threads=2 ' "${run[@]}" HESSTRI_KERNELS=blas MKL_NUM_THREADS=2 MKL_VERBOSE=1 ./threads
    (($(lines 'DGEMM.*NThr: *1\b') > 0 && $(lines '(GEMM|GEMV|GERQF|ORMRQ).*NThr: *[2-9]') == 0)) || { grep -v "NThr:1" output | head; fail "MKL kept its threads, with $libraries"; }
done
