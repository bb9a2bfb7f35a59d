# Consumers of the unpacked tarball and .deb, through pkg-config and through find_package.
source "$(dirname "$0")/../support/common.sh"
need "$FC" pkg-config dpkg-deb dpkg-shlibdeps file

quietly cpack --config "$BUILD/CPackConfig.cmake" -B packages
mkdir tarball
tar -xf packages/*.tar.gz -C tarball --strip-components=1
dpkg-deb -x packages/*.deb deb
expect 'Depends:.*(blas|lapack)' dpkg-deb -I packages/*.deb
if dpkg-deb -f packages/*.deb Depends | grep -E 'mpi|scalapack'; then fail "the package needs MPI"; fi
if [[ -n ${HESSTRI_TEST_THOROUGH:-} ]]; then quietly lintian --fail-on error packages/*.deb; fi
expect '^Result +right' "deb/usr/bin/hesstri$SUFFIX-timing" --summary --n 50 --repeat 1
if grep -rIlF -e "$SOURCE/" -e "$BUILD/" tarball; then fail "installed files name the build"; fi

for prefix in "$PWD/tarball" "$PWD/deb/usr"; do
    PKG_CONFIG_PATH=$(dirname "$(find "$prefix" -name "hesstri$SUFFIX.pc")")
    export PKG_CONFIG_PATH
    check_consumer "-DCMAKE_PREFIX_PATH=$prefix" "-DSUFFIX=$SUFFIX"

    flags=$(pkg-config --cflags --libs "hesstri$SUFFIX")
    run=(env "LD_LIBRARY_PATH=$(dirname "$PKG_CONFIG_PATH")" HESSTRI_VERBOSE=1 ./a.out)
    quietly $CC -std=c99 -Wall -Werror reduce.c $flags
    expect "$C_OUTPUT" "${run[@]}"
    quietly $FC $FORTRAN_FLAGS reduce.f90 $flags
    expect "$FORTRAN_OUTPUT" "${run[@]}"
    quietly $CC -std=c99 -Wall -Werror $C_FLAGS solve.c $flags
    expect 'lowest eigenvalue is 0.381966' "${run[@]}"
    quietly $FC $FORTRAN_FLAGS -Wl,--as-needed dggev3.f90 $(pkg-config --libs "hesstri${SUFFIX}_lapack") $LAPACK_FLAGS
    expect '^hesstri: DGGEV3' "${run[@]}"
    expect '^hesstri: DGGEV3' env HESSTRI_VERBOSE=1 consumer_build/through_pkg_config
done

quietly $CC -static reduce.c $(pkg-config --static --cflags --libs "hesstri$SUFFIX")
expect "$C_OUTPUT" env HESSTRI_METHOD=two-stage OMP_NUM_THREADS=2 ./a.out
quietly $FC $FORTRAN_FLAGS -c dggev3.f90
quietly $CC -static dggev3.o $(pkg-config --static --libs "hesstri${SUFFIX}_lapack")
expect '^hesstri: DGGEV3' env HESSTRI_VERBOSE=1 ./a.out
expect '^hesstri: ignoring HESSTRI_REPLACE for DGGEV3' env HESSTRI_REPLACE=none ./a.out
