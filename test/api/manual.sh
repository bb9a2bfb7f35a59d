# The manual's examples in C and Fortran print what they say, and its generated pages are up to date.
source "$(dirname "$0")/../support/common.sh"
need "$FC" python3

link=("$LIBRARY" "-Wl,-rpath,$(dirname "$LIBRARY")")
run_c() { $CC -std=c99 -Wall -Wextra -Werror $C_FLAGS -I"$SOURCE/include" "$1" "${link[@]}" && ./a.out; }
run_fortran() { $FC $FORTRAN_FLAGS "$1" "${link[@]}" && ./a.out; }
quietly $FC $FORTRAN_FLAGS -c "$SOURCE/include/hesstri.f90"
check_examples c run_c
check_examples f90 run_fortran
quietly python3 "$SOURCE/docs/generate.py" --check
