# The drop-in finds the width of a caller's integers, or leaves the call to the caller's LAPACK.
source "$(dirname "$0")/../support/common.sh"
need nm
narrow=$SYSTEM/openblas-pthread/libopenblas.so.0
wide=$SYSTEM/openblas64-pthread/libopenblas64
for file in "$narrow" "$wide.a" "$wide.so.0"; do [[ -e $file ]] || skip "needs $file"; done
C_FLAGS=
build_c load "$HERE/load_plugins.c" -ldl

# plugin NAME WIDTH OPTION...
plugin() { build_c "$1.so" -shared -fPIC "-DINTEGER=int$2_t" "$HERE/select.c" "${@:3}"; }

# served COUNT PLUGIN...: each runs twice and is right, and so many of the calls are ours.
served() {
    for mode in now lazy; do
        quietly env LD_PRELOAD="$DROP_IN" HESSTRI_VERBOSE=1 ./load $mode "${@:2}"
        [[ $(lines selected) == $((2 * $# - 2)) && $(lines '^hesstri') == "$1" ]] || { cat output; fail "${*:2} with $mode binding"; }
    done
}
plugin narrow 32 "$narrow"
plugin wide 64 "$wide.so.0"

# A library that carries only the routines that it needs has no ILAVER. One that hides its BLAS too tells nothing.
plugin partial 64 "$wide.a" -lgfortran -pthread
if nm -D partial.so | grep -q ilaver; then fail "it has ILAVER"; fi
served 4 ./narrow.so ./partial.so
echo '{ global: run; dtgsen_; local: *; };' >only_dtgsen
plugin secret 64 "$wide.a" -Wl,--version-script=only_dtgsen -lgfortran -pthread -Wl,--no-as-needed "$narrow"
served 2 ./narrow.so ./secret.so

# A wrapper that ends in a jump, beside a library of the other width that calls the routine.
for case in "32 $narrow wide" "64 $wide.so.0 narrow"; do
    read -r width lapack other <<<"$case"
    plugin through "$width" '-DTHROUGH="./wrapper.so"' -ldl
    for linkage in -fplt -fno-plt; do
        plugin wrapper "$width" -DWRAPPER -O2 -fno-sanitize=all $linkage "$lapack"
        if [[ $(uname -m) == x86_64 ]]; then served 4 "./$other.so" ./through.so; fi
        served 2 ./through.so
    done
done

if [[ $(uname -m) == x86_64 ]]; then
    plugin wrapper 64 -DWRAPPER -O2 -fno-sanitize=all "$wide.a" -lgfortran -pthread
    served 4 ./narrow.so ./through.so
fi

# As in conda, two names are links to one file, and the second is loaded when the file is there already.
for case in "32 $narrow wide" "64 $wide.so.0 narrow"; do
    read -r width lapack other <<<"$case"
    rm -rf conda && mkdir conda
    for name in blas lapack; do
        quietly $CC -shared -fPIC -x c - -Wl,-soname,lib$name.so.3 -o conda/lib$name.so.3 <<<'void dtgsen_(void) {}'
        plugin "by_$name" "$width" conda/lib$name.so.3 '-Wl,-rpath,$ORIGIN/conda'
        ln -sf "$lapack" conda/lib$name.so.3
    done
    served 6 "./$other.so" ./by_blas.so ./by_lapack.so
    HESSTRI_REPLACE=none served 0 "./$other.so" ./by_blas.so ./by_lapack.so
done

# Another library's function may have the name of one of MKL's.
quietly $CC -shared -fPIC -x c - -o libnamesake.so <<<'void dggev(int* x) { *x = 0; } void dggev_(void) {} void ilaver_(int* x) { *x = 3; }'
build_c namesake -x c - -x none "$PWD/libnamesake.so" <<<'void dggev(int*); int main(void) { int x = 1; dggev(&x); return x; }'
quietly env LD_PRELOAD="$DROP_IN" ./namesake
