# both_widths.sh OTHER_BUILD: the two integer widths install side by side, and work in one process.
source "$(dirname "$0")/../support/common.sh"
[[ -n ${1:-} ]] || skip "configure with -DHESSTRI_OTHER_WIDTH=BUILD_FOLDER"
need dpkg-deb dpkg-shlibdeps file

for build in "$BUILD" "$1"; do quietly cpack -G DEB --config "$build/CPackConfig.cmake" -B packages; done
shared=$(for deb in packages/*.deb; do dpkg-deb -c "$deb" | awk '!/^d/ { print $6 }'; done | sort | uniq -d)
[[ -z $shared ]] || fail "both packages have $shared"
for deb in packages/*.deb; do dpkg-deb -x "$deb" root; done

for order in 'hesstri;hesstri64' 'hesstri64;hesstri'; do
    rm -rf build
    quietly cmake -S "$HERE/both_widths" -B build "-DCMAKE_PREFIX_PATH=$PWD/root/usr" "-DPACKAGES=$order"
    quietly cmake --build build --parallel 2
    for program in objects objects_static narrow_first wide_first; do
        for kernels in auto blas; do
            expect "hesstri: DGGHRD2 .*kernels=${kernels/auto/}" env HESSTRI_VERBOSE=1 HESSTRI_KERNELS=$kernels build/$program
        done
    done
done

# Each drop-in keeps its width when it is called on purpose, also beside the other.
libraries=$(dirname "$(find root -name libhesstri.so.0)")
C_FLAGS=
build_c narrow.so -shared -fPIC -Dmain=run "$SOURCE/test/dropin/no_lapack.c" "$libraries/libhesstri_lapack.so"
build_c wide.so -shared -fPIC -Dmain=run -DHESSTRI_ILP64 "$SOURCE/test/dropin/no_lapack.c" "$libraries/libhesstri64_lapack.so"
build_c load "$SOURCE/test/dropin/load_plugins.c" -ldl
quietly env "LD_LIBRARY_PATH=$libraries" ./load now ./narrow.so ./wide.so
for preload in libhesstri_lapack.so libhesstri64_lapack.so; do
    quietly env "LD_LIBRARY_PATH=$libraries" "LD_PRELOAD=$preload" ./load now ./narrow.so ./wide.so
done
