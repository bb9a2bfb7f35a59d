// Sparing the transformations from the right that would meet nothing but zeros.
#pragma once

#include <cstring>

#include "kernels/transforms.hpp"

namespace hesstri {

// Transformations leave +0 as it is, so skipping those that see nothing else changes no bit. Rounding
// downwards is the exception: there x - x is -0.
template <class T>
bool zeros_last() {
    const volatile Real<T> one = 1;
    return !std::signbit(one - 1);
}

template <class T>
bool holds_zeros(const T* x, Index length) {
    const auto* bytes = reinterpret_cast<const unsigned char*>(x);
    return length == 0 || (bytes[0] == 0 && std::memcmp(bytes, bytes + 1, length * sizeof(T) - 1) == 0);
}

// Of what the grid acts on, only these columns of a matrix may hold anything. Drops the sequences that lie
// beyond the last that does, and returns the column from which on it is zero after the others.
template <class T, class Unit, class IsZero>
Index skip_zero_columns(Range columns, Grid<Unit>& grid, IsZero is_zero) {
    while (!columns.empty() && zeros_last<T>() && is_zero(columns.end - 1)) --columns.end;
    for (; !grid.sequences.empty(); --grid.sequences.end) {
        const Range span = grid.span(grid.sequences.end - 1);
        if (!span.empty() && span.begin < columns.end) return std::max(columns.end, span.end);
    }
    return columns.end;
}

}  // namespace hesstri
