// Seeded test pencils.
#pragma once

#include <cstdint>
#include <random>
#include <string_view>

#include "support/dense.hpp"

namespace hesstri::support {

class Random {
public:
    explicit Random(std::uint64_t seed) : engine_(seed) {}

    double uniform() { return static_cast<double>(engine_() >> 11U) * 0x1p-53; }
    Index between(Index least, Index most) {
        return least + static_cast<Index>(engine_() % (most - least + 1));
    }

    template <class T>
    T normal() {
        const auto first = static_cast<Real<T>>(normal_(engine_));
        if constexpr (is_complex<T>) {
            return {first, static_cast<Real<T>>(normal_(engine_))};
        } else {
            return first;
        }
    }

    template <class Container>
    auto pick(const Container& choices) {
        return *(std::begin(choices) + between(0, std::ssize(choices) - 1));
    }

private:
    std::mt19937_64 engine_;
    std::normal_distribution<double> normal_;
};

// pencils.cpp describes each.
std::vector<std::string_view> pencil_types();

// B is upper triangular. Throws std::invalid_argument for an unknown type.
template <class T>
Pair<T> make_pencil(std::string_view type, Index n, std::uint64_t seed);

// The same before B is factored. A `random` one has a full B.
template <class T>
Pair<T> make_general_pencil(std::string_view type, Index n, std::uint64_t seed);

}  // namespace hesstri::support
