// Where a call comes from, and by which conventions.
#pragma once

#include <array>
#include <cstdio>

namespace hesstri {

// How a LAPACK spells its symbols. Python wheels turn dgemm_ into scipy_dgemm_64_, for example.
struct Naming {
    using Symbol = std::array<char, 64>;

    const char* prefix = "";
    const char* suffix = "";

    [[nodiscard]] Symbol spell(const char* name) const {
        Symbol symbol{};
        std::snprintf(symbol.data(), symbol.size(), "%s%s%s", prefix, name, suffix);
        return symbol;
    }
};

struct Caller {
    const void* code = nullptr;    // the return address
    const char* symbol = nullptr;  // by which it came, if that is one of LAPACK's
    Naming naming{};
    bool wide = false;  // its integers have 64 bits
    // A LAPACK that may be loaded for the `blas` kernels if the caller has none, as a list of file names
    // to try, ended by null.
    const char* const* spare_lapack = nullptr;
    const char* routine = nullptr;  // the plain Fortran symbol that `symbol` stands for
};

}  // namespace hesstri
