// What all entry points share.
#pragma once

#include "api/invocation.hpp"

// The LAPACK that the library was built with, from CMake: file names, each followed by a comma.
#ifndef HESSTRI_SPARE_LAPACK
#define HESSTRI_SPARE_LAPACK
#endif

#define HESSTRI_EXPORT extern "C" [[gnu::visibility("default")]]

namespace hesstri {

#ifdef HESSTRI_ILP64
constexpr bool is_wide_build = true;
#else
constexpr bool is_wide_build = false;
#endif

constexpr const char* spare_lapack[] = {HESSTRI_SPARE_LAPACK nullptr};

// A call of one of our own names. The default argument is evaluated in the entry point.
[[maybe_unused]] static Invocation own(std::string_view name,
                                       const void* code = __builtin_return_address(0)) {
    return {name, {code, nullptr, {}, is_wide_build, spare_lapack}};
}

}  // namespace hesstri
