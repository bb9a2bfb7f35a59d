// The routines that the drop-in replaces. Nothing in the library calls these names.
#pragma once

#include "api/entry.hpp"

#define HESSTRI_REPLACE_IN_PRECISION(prefix, x, suffix, X, I, T, WHO)                                       \
    HESSTRI_DEFINE_WHOLE(prefix##x##gghd3_##suffix, X "GGHD3", I, T, WHO)                                   \
    HESSTRI_EXPORT void prefix##x##gghrd_##suffix(HESSTRI_LEADING_PARAMETERS(I),                            \
                                                  HESSTRI_MATRIX_PARAMETERS(I, T), I* info) {               \
        const hesstri::Caller caller = WHO;                                                                 \
        hesstri::store_integer(caller, info,                                                                \
                               hesstri::call_without_workspace<T>(X "GGHRD", HESSTRI_ARGUMENTS(whole, 1))); \
    }

// Defines them all for one Naming. `wide` is an expression that may use the return address.
#define HESSTRI_REPLACE(prefix, suffix, wide) \
    HESSTRI_REPLACE_FOR(prefix, suffix,       \
                        (hesstri::Caller{__builtin_return_address(0), {#prefix, #suffix}, wide}))

#define HESSTRI_REPLACE_FOR(prefix, suffix, WHO)                                         \
    HESSTRI_REPLACE_IN_PRECISION(prefix, s, suffix, "S", void, float, WHO)               \
    HESSTRI_REPLACE_IN_PRECISION(prefix, d, suffix, "D", void, double, WHO)              \
    HESSTRI_REPLACE_IN_PRECISION(prefix, c, suffix, "C", void, std::complex<float>, WHO) \
    HESSTRI_REPLACE_IN_PRECISION(prefix, z, suffix, "Z", void, std::complex<double>, WHO)
