// Each kernel set's table. Only kernels_of() may call these: it knows which ones can run.
#pragma once

#include "kernels/kernels.hpp"

namespace hesstri {

template <class T>
const Kernels<T>& blas_kernels();
// The instruction set that the compiler assumes anyway: SSE2 on x86-64, NEON on AArch64.
template <class T>
const Kernels<T>& baseline_kernels();
template <class T>
const Kernels<T>& avx2_kernels();
template <class T>
const Kernels<T>& avx512_kernels();

}  // namespace hesstri
