// lapacke.h with C++'s complex numbers and the library's integers.
#pragma once

#include <complex>

#ifdef HESSTRI_ILP64
#include <cstdint>
#define lapack_int std::int64_t  // NOLINT(readability-identifier-naming)
#endif
#define lapack_complex_float std::complex<float>    // NOLINT(readability-identifier-naming)
#define lapack_complex_double std::complex<double>  // NOLINT(readability-identifier-naming)
#include <lapacke.h>
