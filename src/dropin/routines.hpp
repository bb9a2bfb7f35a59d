// The routines that the drop-in replaces. Nothing in the library calls these names.
#pragma once

#include "api/entry.hpp"

namespace hesstri {

template <bool Wide>
Caller with_width(Caller caller) {
    caller.wide = Wide;
    return caller;
}

}  // namespace hesstri

#define HESSTRI_DROP_IN_CALLER(prefix, name, suffix, WIDTH) \
    (WIDTH({__builtin_return_address(0), #prefix name #suffix, {#prefix, #suffix}}))

#define HESSTRI_REPLACE_IN_PRECISION(prefix, x, suffix, X, T, WIDTH)                                        \
    HESSTRI_DEFINE_WHOLE(prefix##x##gghd3_##suffix, X "GGHD3", void, T,                                     \
                         HESSTRI_DROP_IN_CALLER(prefix, #x "gghd3_", suffix, WIDTH))                        \
    HESSTRI_EXPORT void prefix##x##gghrd_##suffix(HESSTRI_LEADING_PARAMETERS(void),                         \
                                                  HESSTRI_MATRIX_PARAMETERS(void, T), void* info) {         \
        const hesstri::Caller caller = HESSTRI_DROP_IN_CALLER(prefix, #x "gghrd_", suffix, WIDTH);          \
        hesstri::store_integer(caller, info,                                                                \
                               hesstri::call_without_workspace<T>(X "GGHRD", HESSTRI_ARGUMENTS(whole, 1))); \
    }

// Defines them all for one Naming. WIDTH is a function that gives a Caller its integer width.
#define HESSTRI_REPLACE(prefix, suffix, WIDTH)                                       \
    HESSTRI_REPLACE_IN_PRECISION(prefix, s, suffix, "S", float, WIDTH)               \
    HESSTRI_REPLACE_IN_PRECISION(prefix, d, suffix, "D", double, WIDTH)              \
    HESSTRI_REPLACE_IN_PRECISION(prefix, c, suffix, "C", std::complex<float>, WIDTH) \
    HESSTRI_REPLACE_IN_PRECISION(prefix, z, suffix, "Z", std::complex<double>, WIDTH)
