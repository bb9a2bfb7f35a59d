# HESSTRI_REPLACE, and LAPACK's error names and numbers, with the shared and with the static drop-in.
source "$(dirname "$0")/../support/common.sh"
need "$FC"

quietly $FC -c "$HERE/replace.f90"
quietly $FC replace.o $LAPACK_FLAGS -o plain
quietly $FC replace.o "$STATIC_DROP_IN" $LAPACK_FLAGS -lstdc++ -o static
./plain >alone
[[ $(grep -c '^error' alone) == 15 ]] || { cat alone; fail "LAPACK itself took a bad call"; }

reached() { sed -n 's/^hesstri: \([A-Z0-9]*\) .*/\1/p' log | sort -u | xargs; }
export HESSTRI_VERBOSE=1
for program in "env LD_PRELOAD=$DROP_IN ./plain" ./static; do
    $program >output 2>log
    diff <(grep '^error' alone) <(grep '^error' output) || fail "$program: other errors than LAPACK's"
    [[ $(reached) == "DGGES DGGES3 DGGESX DGGEV DGGEV3 DGGEVX DGGHD3 DGGHRD DHGEQZ DLAQZ0 DTGEVC DTGEXC DTGSEN DTGSNA" ]] || fail "$program reached $(reached)"

    HESSTRI_REPLACE=reduction $program >output 2>log
    [[ $(reached) == "DGGHD3 DGGHRD" ]] || fail "$program reached $(reached) with HESSTRI_REPLACE=reduction"

    HESSTRI_REPLACE=none $program >output 2>log
    diff alone output && [[ ! -s log ]] || fail "$program: HESSTRI_REPLACE=none is not LAPACK, bit for bit"
done

# A program with a QZ of its own keeps it.
printf 'subroutine dhgeqz\nprint *, "own QZ"\nstop\nend\n' >own.f90
quietly $FC replace.o own.f90 "$STATIC_DROP_IN" $LAPACK_FLAGS -lstdc++ -o own
expect 'own QZ' ./own
