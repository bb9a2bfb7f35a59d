// Everything that the vector kernels share with the rest of the library.
//
// An instruction set's source file includes this first, and only then switches the compiler's
// target. Shared inline functions are thus compiled for the baseline, and it is harmless that the
// linker merges them. What is compiled for the instruction set stands in an unnamed namespace.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>
#include <span>
#include <utility>

#if defined(__x86_64__)
#include <immintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

#include "core/arena.hpp"
#include "core/matrix.hpp"
#include "core/scalar.hpp"
#include "core/strips.hpp"
#include "core/uninitialized.hpp"
#include "kernels/column_order.hpp"
#include "kernels/rotation.hpp"
#include "kernels/tables.hpp"

#define HESSTRI_PRAGMA(text) _Pragma(#text)
#if defined(__clang__)
#define HESSTRI_BEGIN_TARGET(features) \
    HESSTRI_PRAGMA(clang attribute push(__attribute__((target(features))), apply_to = function))
#define HESSTRI_END_TARGET HESSTRI_PRAGMA(clang attribute pop)
#define HESSTRI_UNROLL HESSTRI_PRAGMA(unroll)
#else
#define HESSTRI_BEGIN_TARGET(features) HESSTRI_PRAGMA(GCC push_options) HESSTRI_PRAGMA(GCC target(features))
#define HESSTRI_END_TARGET HESSTRI_PRAGMA(GCC pop_options)
#define HESSTRI_UNROLL HESSTRI_PRAGMA(GCC unroll 16)
#endif

// With a check at each access, the unrolled kernels would take a sanitizer fifteen times as long to compile.
#ifdef HESSTRI_SANITIZED
#undef HESSTRI_UNROLL
#define HESSTRI_UNROLL
#define HESSTRI_INLINE inline
#else
#define HESSTRI_INLINE [[gnu::always_inline]] inline
#endif
