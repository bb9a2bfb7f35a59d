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

// Of what the grid acts on, only these columns of m may hold anything. Drops the sequences that lie beyond
// the last that does, and returns the column from which on m is zero after the others.
template <class Unit, class T>
Index skip_zero_columns(MatrixView<T> m, Range columns, Grid<Unit>& grid) {
    while (!columns.empty() && zeros_last<T>() && holds_zeros(m.column(columns.end - 1), m.rows))
        --columns.end;
    for (; !grid.sequences.empty(); --grid.sequences.end) {
        const Range span = grid.span(grid.sequences.end - 1);
        if (!span.empty() && span.begin < columns.end) return std::max(columns.end, span.end);
    }
    return columns.end;
}

}  // namespace hesstri
