# hesstri.h as C99 and as C++, alone and on either side of lapacke.h.
source "$(dirname "$0")/../support/common.sh"

for compiler in "$CC -std=c99" "$CXX -x c++ -std=c++11" "$CXX -x c++ -std=c++20"; do
    for order in ALONE LAPACKE_FIRST LAPACKE_LAST; do
        # Clang calls lapacke.h's own complex types an extension of C++.
        pedantic=$([[ $compiler == *c++* && $order != ALONE ]] || echo -pedantic)
        quietly $compiler $pedantic -Wall -Wextra -Werror $C_FLAGS -D$order -I"$SOURCE/include" -c "$HERE/header.c"
        quietly $CXX header.o "$LIBRARY" "-Wl,-rpath,$(dirname "$LIBRARY")" -o header
        status=0
        ./header || status=$?
        [[ $status == 7 ]] || fail "$compiler $order: exit status $status"
        LAPACKE_NANCHECK=0 ./header || fail "$compiler $order: LAPACKE_NANCHECK=0 had no effect"
    done
done
