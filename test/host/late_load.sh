# A call finishes in a child of fork() that loads the library only then.
source "$(dirname "$0")/../support/common.sh"

$CC -fopenmp $C_FLAGS -I"$SOURCE/include" "$HERE/late_load.c" -ldl -o late_load || skip "needs OpenMP for C"
expect 'method=two-stage' env OMP_NUM_THREADS=2 HESSTRI_METHOD=two-stage HESSTRI_VERBOSE=1 ./late_load "$LIBRARY"
