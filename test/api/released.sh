# Programs linked against release 0.1 run unchanged. What a program remembers of a library is its SONAME
# and its symbols, which had no version then, so empty functions stand in for that release at link time.
source "$(dirname "$0")/../support/common.sh"

# check SONAME ROUTINE SYMBOL...
check() {
    printf 'void %s(void) {}\n' "${@:3}" >old.c
    printf 'extern void %s(void);\n' "${@:3}" >uses.c
    printf 'void (*const uses[])(void) = {%s};\n' "$(printf '%s, ' "${@:3}")" >>uses.c
    build_c old.so -shared -fPIC old.c "-Wl,-soname,$1"
    build_c program "-DROUTINE=$2" "$SOURCE/test/dropin/no_lapack.c" uses.c old.so
    expect "On entry to" env "LD_LIBRARY_PATH=$(dirname "$LIBRARY")" ./program
}
check "libhesstri${SUFFIX}_lapack.so.0" dgghd3_ {s,d,c,z}{gghd3,gghrd}_
check "libhesstri$SUFFIX.so.0" dgghrd2_ {s,d,c,z}{gghrd2,gghrr,ghtrd}_ hesstri_{s,d,c,z}{gghrd2,gghrr,ghtrd}

# It counted on libhesstri to bring a BLAS.
expect 'method=two-stage kernels=blas .* r=5 p=3 q=7 ' env "LD_LIBRARY_PATH=$(dirname "$LIBRARY")" HESSTRI_VERBOSE=1 \
    HESSTRI_METHOD=two-stage HESSTRI_KERNELS=blas HESSTRI_R=5 HESSTRI_P=3 HESSTRI_Q=7 ./program
