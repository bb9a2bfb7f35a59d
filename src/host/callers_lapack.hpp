// The LAPACK of whoever called us. A process may hold several, or none.
#pragma once

#include <bit>
#include <cstdint>
#include <optional>
#include <string_view>

#include "core/range.hpp"
#include "host/library.hpp"

namespace hesstri {

// The libraries that may have made the call. A wrapper that ends in a jump, as SciPy's for Cython do, leaves
// the return address of its own caller; it is then known by its reference to the symbol. There is none for
// one who has looked the routine up by name.
Libraries calling_libraries(const Caller& caller);

// One of those, or else the library of the return address.
Library calling_library(const Caller& caller);

// The library that defines the caller's LAPACK routines; none if there is no such library.
Library lapack_of(const Caller& caller);

// The routine that the caller would have reached without the drop-in; null if there is none.
void* replaced_routine(const Caller& caller);

// Whether a LAPACK has 64-bit integers; nothing if it does not tell.
std::optional<bool> integer_width_of(const Library& lapack, Naming naming);

// What to pass by reference to a routine of either integer width. On a little-endian processor, one
// with the other width reads it correctly too.
constexpr std::int64_t fortran_integer(Index value, bool wide) {
    return wide || std::endian::native == std::endian::little ? value : value * (Index{1} << 32U);
}

// Tells the XERBLA that the caller's LAPACK would have told. Without one, prints as XERBLA does.
void report_bad_argument(const Caller& caller, std::string_view routine, int position);

}  // namespace hesstri
