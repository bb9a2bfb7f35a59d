// The precisions that are built: all four, unless the CMake option HESSTRI_PRECISIONS leaves some out.
#pragma once

// HESSTRI_IF_X(...) is its argument if that precision is built.
#ifdef HESSTRI_WITHOUT_S
#define HESSTRI_IF_S(...)
#else
#define HESSTRI_IF_S(...) __VA_ARGS__
#endif
#ifdef HESSTRI_WITHOUT_D
#define HESSTRI_IF_D(...)
#else
#define HESSTRI_IF_D(...) __VA_ARGS__
#endif
#ifdef HESSTRI_WITHOUT_C
#define HESSTRI_IF_C(...)
#else
#define HESSTRI_IF_C(...) __VA_ARGS__
#endif
#ifdef HESSTRI_WITHOUT_Z
#define HESSTRI_IF_Z(...)
#else
#define HESSTRI_IF_Z(...) __VA_ARGS__
#endif

// Expands to MACRO(T) for each: for explicit instantiations.
#define HESSTRI_FOR_EACH_SCALAR(MACRO) \
    HESSTRI_IF_S(MACRO(float))         \
    HESSTRI_IF_D(MACRO(double))        \
    HESSTRI_IF_C(MACRO(std::complex<float>)) HESSTRI_IF_Z(MACRO(std::complex<double>))
