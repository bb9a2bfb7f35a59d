# Fortran programs: the module, traps, and a DGGEV3 code that is only relinked.
source "$(dirname "$0")/../support/common.sh"
need "$FC"

quietly $FC $FORTRAN_FLAGS -std=f2008 -Wall -Werror -c "$SOURCE/include/hesstri.f90"
quietly $FC $FORTRAN_FLAGS -ffpe-trap=invalid,overflow,zero "$HERE/interfaces.f90" "$LIBRARY" \
    "-Wl,-rpath,$(dirname "$LIBRARY")" -o interfaces
for method in two-stage two-stage-rotations rotations; do
    expect 'all reduced' env OMP_NUM_THREADS=3 HESSTRI_METHOD=$method ./interfaces
done

quietly $FC $FORTRAN_FLAGS -ffpe-trap=invalid,overflow,zero "$HERE/phases.f90" "$LIBRARY" \
    "-Wl,-rpath,$(dirname "$LIBRARY")" -o phases
expect 'all solved' env OMP_NUM_THREADS=3 ./phases

quietly $FC $FORTRAN_FLAGS -c "$SOURCE/test/dropin/dggev3.f90"
quietly $FC dggev3.o $LAPACK_FLAGS -o plain
quietly $FC dggev3.o -Wl,--no-as-needed "$DROP_IN" "-Wl,-rpath,$(dirname "$DROP_IN")" $LAPACK_FLAGS -o relinked
export HESSTRI_VERBOSE=1
expect solved ./plain
if grep -q hesstri output; then fail "the plain program reached hesstri"; fi
expect '^hesstri: DGGEV3 n=120 method=rotations .* qr=.* reduction=.* qz=.* vectors=.* seconds=' ./relinked
expect '^hesstri: DGGEV3 n=120 method=two-stage' env HESSTRI_METHOD=two-stage ./relinked
expect '^hesstri: DGGHD3 n=120 method=rotations' env HESSTRI_REPLACE=reduction ./relinked
