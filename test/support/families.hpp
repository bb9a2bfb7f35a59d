// Generated pencils of the kinds that users bring, with their exact eigenvalues.
#pragma once

#include "support/known.hpp"

namespace hesstri::testing {

// families.cpp describes each.
constexpr std::array<const char*, 8> application_families = {
    "benard", "collocation", "mechanics", "heat_riccati", "damped", "undamped", "gyroscopic", "mixed_units"};

// The types of pencils.cpp whose eigenvalues are hard to get right.
constexpr std::array<const char*, 16> hard_types = {"graded",
                                                    "graded_shuffled",
                                                    "graded_rows",
                                                    "graded_columns",
                                                    "saddle",
                                                    "hermitian_scaled",
                                                    "descriptor1",
                                                    "descriptor2",
                                                    "descriptor2_floating",
                                                    "descriptor3",
                                                    "quadratic_diagonal",
                                                    "quadratic_sparse",
                                                    "quadratic_dense",
                                                    "quadratic_beam",
                                                    "finite_element",
                                                    "riccati"};

// A member of any of those, of order n or a little less, with its count of infinite eigenvalues but no
// values.
template <class T>
Known<T> counted_member(std::string_view family, Index n, std::uint64_t seed);

// The same with the values, which takes some 6 n^3 multiply-adds of 32 digits. Throws if many do not settle.
template <class T>
Known<T> known_member(std::string_view family, Index n, std::uint64_t seed);

}  // namespace hesstri::testing
