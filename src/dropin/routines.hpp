// The routines that the drop-in replaces. Nothing in the library calls these names.
#pragma once

#include "dropin/calls.hpp"
#include "dropin/forward.hpp"

namespace hesstri {

template <bool Wide>
std::optional<bool> fixed_width(const Caller& /*caller*/) {
    return Wide;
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

// The spellings of a routine's symbol.
#define HESSTRI_PLAIN(name, NAME) name##_
#define HESSTRI_SUFFIXED(name, NAME) name##_64_
#define HESSTRI_SCIPY(name, NAME) scipy_##name##_
#define HESSTRI_SCIPY_SUFFIXED(name, NAME) scipy_##name##_64_
#define HESSTRI_LOWER(name, NAME) name
#define HESSTRI_LOWER_SUFFIXED(name, NAME) name##_64
#define HESSTRI_UPPER(name, NAME) NAME
#define HESSTRI_UPPER_SUFFIXED(name, NAME) NAME##_64

#define HESSTRI_QUOTE(text) #text
#define HESSTRI_TEXT_OF(symbol) HESSTRI_QUOTE(symbol)

#define HESSTRI_SYMBOL(name, NAME, needs, COUNT, SPELL, prefix, suffix, WIDTH, LINKAGE)                     \
    LINKAGE void SPELL(name, NAME)(COUNT(void*)) {                                                         \
        hesstri::enter({#NAME, hesstri::Replace::needs, WIDTH},                                            \
                       {.code = __builtin_return_address(0), .symbol = HESSTRI_TEXT_OF(SPELL(name, NAME)), \
                        .naming = {prefix, suffix}, .routine = #name "_"},                                 \
                       hesstri::dropin::name, COUNT());                                                    \
    }

#define HESSTRI_SYMBOLS(x, X, FIELD, ...)                                                                   \
    HESSTRI_SYMBOL(x##gghd3, X##GGHD3, reduction, HESSTRI_16, __VA_ARGS__)                                  \
    HESSTRI_SYMBOL(x##gghrd, X##GGHRD, reduction, HESSTRI_14, __VA_ARGS__)                                  \
    HESSTRI_SYMBOL(x##hgeqz, X##HGEQZ, all, HESSTRI_20, __VA_ARGS__)                                        \
    HESSTRI_SYMBOL(x##laqz0, X##LAQZ0, all, HESSTRI_21, __VA_ARGS__)                                        \
    HESSTRI_SYMBOL(x##tgevc, X##TGEVC, all, HESSTRI_EITHER(FIELD, HESSTRI_16, HESSTRI_17), __VA_ARGS__)     \
    HESSTRI_SYMBOL(x##tgsen, X##TGSEN, all, HESSTRI_EITHER(FIELD, HESSTRI_25, HESSTRI_24), __VA_ARGS__)     \
    HESSTRI_SYMBOL(x##tgexc, X##TGEXC, all, HESSTRI_EITHER(FIELD, HESSTRI_16, HESSTRI_14), __VA_ARGS__)     \
    HESSTRI_SYMBOL(x##ggev, X##GGEV, all, HESSTRI_17, __VA_ARGS__)                                          \
    HESSTRI_SYMBOL(x##ggev3, X##GGEV3, all, HESSTRI_17, __VA_ARGS__)                                        \
    HESSTRI_SYMBOL(x##gges, X##GGES, all, HESSTRI_21, __VA_ARGS__)                                          \
    HESSTRI_SYMBOL(x##gges3, X##GGES3, all, HESSTRI_21, __VA_ARGS__)

// Defines them all. The arguments are a spelling, the prefix and suffix of that LAPACK's Naming, a FindWidth,
// and the linkage.
#define HESSTRI_REPLACE(...)                       \
    HESSTRI_SYMBOLS(s, S, REAL, __VA_ARGS__)       \
    HESSTRI_SYMBOLS(d, D, REAL, __VA_ARGS__)       \
    HESSTRI_SYMBOLS(c, C, COMPLEX, __VA_ARGS__)    \
    HESSTRI_SYMBOLS(z, Z, COMPLEX, __VA_ARGS__)
// clang-format on
