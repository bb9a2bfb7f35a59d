// Exact eigenvalues of a pencil's stored numbers, by arithmetic of 32 digits that shares no code with the
// library.
#pragma once

#include "support/schur.hpp"

namespace hesstri::testing {

// The finite eigenvalues, rounded to double, of a regular pencil with so many infinite ones. It leaves out
// those that do not settle, which zero and multiple ones may not. W is double or std::complex<double>.
template <class W>
support::Spectrum exact_eigenvalues(const support::Pair<W>& pencil, Index infinite);

}  // namespace hesstri::testing
