# cross.sh musl|macos|windows ENVIRONMENT: builds libhesstri for that system, and runs its tests if they can run here.
source "$(dirname "$0")/../support/common.sh"
unset CC CXX
export HESSTRI_ZIG=$2/bin/python-zig ZIG_GLOBAL_CACHE_DIR=$scratch/zig WINEPREFIX=$scratch/wine WINEDEBUG=-all

# build TOOLCHAIN OPTION...: the options make it quick, and HESSTRI_TEST_THOROUGH=1 leaves them out.
build() {
    local options=(-DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS=-O1 "${@:2}")
    [[ -z ${HESSTRI_TEST_THOROUGH:-} ]] || options=()
    quietly cmake -S "$SOURCE" -B build -G Ninja --toolchain "$SOURCE/cmake/toolchains/$1.cmake" -DHESSTRI_WERROR=ON -DHESSTRI_FORTRAN=OFF "${options[@]}"
    quietly cmake --build build --target hesstri-system-tests
}
run_tests() { expect ' 0 of [0-9]+ checks failed' ctest --test-dir build --verbose; }

case $1 in
musl)
    need "$HESSTRI_ZIG" "/lib/ld-musl-$(uname -m).so.1"
    export HESSTRI_ZIG_TARGET=$(uname -m)-linux-musl
    build zig -DHESSTRI_PRECISIONS=d -DHESSTRI_KERNEL_SETS=baseline
    expect ld-musl readelf -l build/test/systems/hesstri-system-tests
    run_tests
    ;;
macos)
    need "$HESSTRI_ZIG" file
    export HESSTRI_ZIG_TARGET=aarch64-macos
    build zig -DHESSTRI_PRECISIONS=d
    expect 'Mach-O 64-bit arm64 dynamically linked shared library.*NOUNDEFS' file -L build/src/libhesstri.dylib
    ;;
windows)
    need x86_64-w64-mingw32-g++-posix wine
    # AVX is what can go wrong there.
    build mingw -DHESSTRI_PRECISIONS=d "-DHESSTRI_KERNEL_SETS=$(grep -qw avx2 /proc/cpuinfo && echo avx2 || echo baseline)"
    x86_64-w64-mingw32-objdump -p build/src/libhesstri.dll >imports
    if grep 'DLL Name' imports | grep -Eiv 'kernel32|msvcrt'; then fail "the DLL brings that along"; fi
    run_tests
    wineserver -k || true
    ;;
esac
