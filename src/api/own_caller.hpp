// The Caller of libhesstri's own names.
#pragma once

#include "api/entry.hpp"

// The LAPACK that the library was built with, from CMake: file names, each followed by a comma.
#ifndef HESSTRI_SPARE_LAPACK
#define HESSTRI_SPARE_LAPACK
#endif

namespace hesstri {

constexpr const char* spare_lapack[] = {HESSTRI_SPARE_LAPACK nullptr};

}  // namespace hesstri

#define HESSTRI_OWN_CALLER \
    (hesstri::Caller{__builtin_return_address(0), nullptr, {}, hesstri::is_wide_build, hesstri::spare_lapack})
