# SLICOT's Riccati solver under LD_PRELOAD.
source "$(dirname "$0")/../support/common.sh"
need "$FC"
[[ -e $SYSTEM/libslicot.so ]] || skip "needs SLICOT (Debian: libslicot-dev)"

quietly $FC "$HERE/sb02od.f90" -lslicot $LAPACK_FLAGS -o riccati
expect solved env LD_PRELOAD="$DROP_IN" HESSTRI_VERBOSE=1 OMP_NUM_THREADS=2 ./riccati 120
grep -q '^hesstri: DGGES n=240 ' output || { cat output; fail "SB02OD never reached hesstri"; }
