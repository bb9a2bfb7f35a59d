// The routines that the drop-in replaces. Nothing in the library calls these names.
#pragma once

#include "dropin/calls.hpp"
#include "dropin/forward.hpp"

namespace hesstri {

template <bool Wide>
Caller with_width(Caller caller) {
    caller.wide = Wide;
    return caller;
}

}  // namespace hesstri

// clang-format off
// So many parameters of type P, or arguments if that is empty.
#define HESSTRI_14(P) P a1, P a2, P a3, P a4, P a5, P a6, P a7, P a8, P a9, P a10, P a11, P a12, P a13, P a14
#define HESSTRI_16(P) HESSTRI_14(P), P a15, P a16
#define HESSTRI_17(P) HESSTRI_16(P), P a17
#define HESSTRI_20(P) HESSTRI_17(P), P a18, P a19, P a20
#define HESSTRI_21(P) HESSTRI_20(P), P a21
#define HESSTRI_24(P) HESSTRI_21(P), P a22, P a23, P a24
#define HESSTRI_25(P) HESSTRI_24(P), P a25

#define HESSTRI_SYMBOL(x, X, routine, ROUTINE, needs, COUNT, prefix, suffix, WIDTH, LINKAGE)                \
    LINKAGE void prefix##x##routine##_##suffix(COUNT(void*)) {                                             \
        hesstri::enter({X ROUTINE, hesstri::Replace::needs},                                               \
                       WIDTH({__builtin_return_address(0), #prefix #x #routine "_" #suffix, {#prefix, #suffix}}), \
                       hesstri::dropin::x##routine, COUNT());                                              \
    }

#define HESSTRI_SYMBOLS(x, X, FIELD, ...)                                                                   \
    HESSTRI_SYMBOL(x, X, gghd3, "GGHD3", reduction, HESSTRI_16, __VA_ARGS__)                                \
    HESSTRI_SYMBOL(x, X, gghrd, "GGHRD", reduction, HESSTRI_14, __VA_ARGS__)                                \
    HESSTRI_SYMBOL(x, X, hgeqz, "HGEQZ", all, HESSTRI_20, __VA_ARGS__)                                      \
    HESSTRI_SYMBOL(x, X, laqz0, "LAQZ0", all, HESSTRI_21, __VA_ARGS__)                                      \
    HESSTRI_SYMBOL(x, X, tgevc, "TGEVC", all, HESSTRI_EITHER(FIELD, HESSTRI_16, HESSTRI_17), __VA_ARGS__)   \
    HESSTRI_SYMBOL(x, X, tgsen, "TGSEN", all, HESSTRI_EITHER(FIELD, HESSTRI_25, HESSTRI_24), __VA_ARGS__)   \
    HESSTRI_SYMBOL(x, X, tgexc, "TGEXC", all, HESSTRI_EITHER(FIELD, HESSTRI_16, HESSTRI_14), __VA_ARGS__)   \
    HESSTRI_SYMBOL(x, X, ggev, "GGEV", all, HESSTRI_17, __VA_ARGS__)                                        \
    HESSTRI_SYMBOL(x, X, ggev3, "GGEV3", all, HESSTRI_17, __VA_ARGS__)                                      \
    HESSTRI_SYMBOL(x, X, gges, "GGES", all, HESSTRI_21, __VA_ARGS__)                                        \
    HESSTRI_SYMBOL(x, X, gges3, "GGES3", all, HESSTRI_21, __VA_ARGS__)

// Defines them all for one Naming. WIDTH is a function that gives a Caller its integer width.
#define HESSTRI_REPLACE(prefix, suffix, WIDTH, LINKAGE)                \
    HESSTRI_SYMBOLS(s, "S", REAL, prefix, suffix, WIDTH, LINKAGE)      \
    HESSTRI_SYMBOLS(d, "D", REAL, prefix, suffix, WIDTH, LINKAGE)      \
    HESSTRI_SYMBOLS(c, "C", COMPLEX, prefix, suffix, WIDTH, LINKAGE)   \
    HESSTRI_SYMBOLS(z, "Z", COMPLEX, prefix, suffix, WIDTH, LINKAGE)
// clang-format on
