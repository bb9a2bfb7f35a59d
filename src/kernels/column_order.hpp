// The order of a block's columns in the RQ factorization behind an opposite reflector.
#pragma once

#include <bit>
#include <cstdint>

#include "core/range.hpp"

namespace hesstri {

// An integer that grows with `size` >= 0. Unlike sizes, keys are ordered even if some are NaN.
template <class R>
std::int32_t size_key(R size) {
    constexpr std::uint64_t without_sign = ~std::uint64_t{0} >> 1U;
    return static_cast<std::int32_t>((std::bit_cast<std::uint64_t>(double{size}) & without_sign) >> 33U);
}

// No key is greater.
constexpr std::int32_t last_key = (1 << 30) - 1;

// place[j] is where a stable ascending sort puts key j. Counting has no branches and vectorises,
// and its n^2 steps vanish beside the n^3 of the factorization.
[[gnu::always_inline]] inline void sorted_places(const std::int32_t* __restrict keys, std::int32_t n,
                                                 std::int32_t* __restrict place) {
    for (std::int32_t j = 0; j < n; ++j) place[j] = 0;
    for (std::int32_t i = 0; i < n; ++i) {
        const std::int32_t key = keys[i];
        for (std::int32_t j = 0; j < n; ++j) place[j] += std::int32_t{key < keys[j] + std::int32_t{i < j}};
    }
}

}  // namespace hesstri
