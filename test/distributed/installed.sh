# The programs of docs/distributed.md and one in C, on an installed tree, through pkg-config and find_package.
source "$(dirname "$0")/../support/common.sh"
need "$FC" pkg-config nm readelf
mpirun=("$@")

quietly cmake --install "$BUILD" --prefix prefix
PKG_CONFIG_PATH=$(dirname "$(find "$PWD/prefix" -name hesstri_scalapack.pc)")
LD_LIBRARY_PATH=$(dirname "$PKG_CONFIG_PATH")${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}
export PKG_CONFIG_PATH LD_LIBRARY_PATH

library=$(dirname "$PKG_CONFIG_PATH")/libhesstri_scalapack.so
diff <(nm -D --defined-only "$library" | awk '$2 != "A" { print $3 }' | sort) \
    <(printf '%s@@HESSTRI_SCALAPACK_0\n' p{s,d,c,z}{gghrd,hgeqz,ggev,gges}2_ hesstri_p{s,d,c,z}{gghrd,hgeqz,ggev,gges}2 | sort)
if [[ $BUILD_TYPE == Rel* ]] && readelf -d "$library" | grep -E 'NEEDED.*(stdc\+\+|omp\.|blas)'; then fail "it brings that along"; fi
if grep -il 'mpi\b\|scalapack' "$PKG_CONFIG_PATH"/hesstri{,_lapack}.pc; then fail "the others need MPI"; fi

cp "$SOURCE/docs/examples/mpi"/{grid,solve}.f90 .
cp "$HERE"/consumer/* .
fortran_output='^INFO = 0, and Q H Z. differs from A by less than 1e-12: T$'
c_output='^all 4 processes got 0, and then -905$'

flags=$(pkg-config --cflags --libs hesstri_scalapack)
quietly $FC -Wall -Werror "$(pkg-config --variable=includedir hesstri_scalapack)/hesstri_scalapack.f90" grid.f90 $flags
expect "$fortran_output" env HESSTRI_VERBOSE=1 "${mpirun[@]}" 4 ./a.out
[[ $(grep -c '^hesstri: PDGGHRD2 n=500 method=two-stage-rotations .* grid=2x2 ' output) == 1 ]] || fail "no single report"
quietly $FC -Wall -Werror solve.f90 $flags
expect '^INFO = 0, lowest eigenvalue 9.8696$' "${mpirun[@]}" 4 ./a.out
quietly $CC -std=c99 -Wall -Werror grid.c $flags
expect "$c_output" "${mpirun[@]}" 4 ./a.out
grep -q 'hesstri_pzgghrd2 *parameter number *905' output || fail "PXERBLA was not told"

quietly cmake -S . -B consumer_build "-DCMAKE_PREFIX_PATH=$PWD/prefix"
quietly cmake --build consumer_build
expect "$fortran_output" "${mpirun[@]}" 4 consumer_build/from_fortran
expect "$c_output" "${mpirun[@]}" 4 consumer_build/from_c_static

# Without that part, asking for it fails.
rm -r consumer_build "$(dirname "$PKG_CONFIG_PATH")"/cmake/hesstri/hesstriScalapack*
refuse 'hesstri_FOUND to FALSE' cmake -S . -B consumer_build "-DCMAKE_PREFIX_PATH=$PWD/prefix"
