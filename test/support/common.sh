# Shared by the client tests. CMakeLists.txt passes the paths and compilers in the environment.
# Each test runs in an empty folder outside the checkout.
set -euo pipefail

HERE=$(cd "$(dirname "$0")" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() { echo "FAILED: $*"; exit 1; }
skip() { echo "skipped: $*"; exit 77; }
need() { for tool in "$@"; do command -v "$tool" >/dev/null || skip "needs ${tool:-gfortran}"; done; }

# expect PATTERN COMMAND...: the command succeeds and prints a line that matches.
expect() {
    local pattern=$1
    shift
    "$@" >output 2>&1 || { cat output; fail "$*"; }
    grep -Eq -- "$pattern" output || { cat output; fail "no '$pattern' from $*"; }
}

# refuse PATTERN COMMAND...: the same for a command that must fail.
refuse() {
    local pattern=$1
    shift
    if "$@" >output 2>&1; then fail "$* succeeded"; fi
    grep -Eq -- "$pattern" output || { cat output; fail "no '$pattern' from $*"; }
}

need_threads() { [[ $THREADED == 1 ]] || skip "needs a build with threads"; }

# build_c OUTPUT ARGUMENT...: compiles a host, which can include support/host.h.
build_c() { quietly $CC -O1 -Wall -Wextra -Werror -D_GNU_SOURCE $BUILD_C_FLAGS $C_FLAGS -I"$SOURCE/include" -I"$SOURCE/test" "${@:2}" -lm -o "$1"; }

# The lines of the latest output that match.
lines() { grep -cE -- "$1" output || true; }

quietly() { "$@" >output 2>&1 || { cat output; fail "$*"; }; }

C_OUTPUT='first column of \|H\|: 4 5 0'
FORTRAN_OUTPUT='first column of \|H\|: 4.0 5.0 (0| )?.0'
C_FLAGS=${SUFFIX:+-DHESSTRI_ILP64 -DLAPACK_ILP64}
FORTRAN_FLAGS=${SUFFIX:+-fdefault-integer-8}

# Builds and runs the CMake project in consumer/, with the given options.
check_consumer() {
    cp "$SOURCE"/test/{package/consumer/CMakeLists.txt,dropin/dggev3.f90} .
    cp "$SOURCE"/docs/examples/{reduce.c,reduce.f90,solve.c} .
    rm -rf consumer_build
    quietly cmake -S . -B consumer_build "-DCMAKE_Fortran_FLAGS=$FORTRAN_FLAGS" "-DLAPACK_FLAGS=$LAPACK_FLAGS" "$@"
    quietly cmake --build consumer_build --parallel 2
    for kind in "" _static; do
        expect "$C_OUTPUT" "consumer_build/from_c$kind"
        expect "$FORTRAN_OUTPUT" "consumer_build/from_fortran$kind"
        expect '^hesstri: DGGEV3' env HESSTRI_VERBOSE=1 "consumer_build/relinked$kind"
        expect '^hesstri: DGGHD3' env HESSTRI_VERBOSE=1 HESSTRI_REPLACE=reduction "consumer_build/relinked$kind"
    done
}

# Commits what a build of the libraries needs to a new git repository, in ./repository.
copy_to_repository() {
    mkdir repository
    cp -r "$SOURCE"/{CMakeLists.txt,LICENSE,README.md,cmake,include,pkgconfig,pyproject.toml,src} repository
    git -C repository init -q -b main
    git -C repository add .
    git -C repository -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit -q -m sources
}

# check_examples ENDING COMMAND...: COMMAND FILE runs one of the manual's examples. The last comment of each has its output.
check_examples() {
    local example
    for example in "$SOURCE"/docs/examples/*."$1"; do
        quietly "${@:2}" "$example"
        diff output <(sed -En '/It prints:/,$ { /It prints:|\*\//d; s/^(#|!| \*) {3}//; p; }' "$example") || fail "$example"
    done
}
