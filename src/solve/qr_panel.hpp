// One panel of a QR factorization with exchanges of rows.
#pragma once

#include "kernels/kernels.hpp"

namespace hesstri {

constexpr int pivot_tolerance = 8;

// The entry of x that a reflector is to keep. A reflector that keeps a small one gives that row the rounding
// errors of the large ones, and fills it if it is zero (Powell and Reid).
template <class T>
Index pivot_of(const T* x, Index length) {
    const Real<T> largest = largest_magnitude(x, length);
    if (magnitude(x[0]) >= largest / pivot_tolerance) return 0;
    return std::find_if(x, x + length, [=](T entry) { return magnitude(entry) == largest; }) - x;
}

// The transformation: rows are exchanged, and then multiplied by I - V W^H.
template <class T>
struct QrPanel {
    MatrixView<T> v;  // these two have the panel's shape
    MatrixView<T> w;
    std::int32_t* partners;

    // For so many columns in the panel, and in what it is applied to.
    static constexpr Index scratch_size(Index width, Index columns) {
        return product_scratch<T> + width * std::max(width, columns);
    }

    // Makes b triangular. Returns how many rows take part: those down to its last one that is not zero.
    Index factor(MatrixView<T> b, const Kernels<T>& kernels, T* scratch) const;

    // To so many rows of c.
    void apply(Index rows, MatrixView<T> c, const Kernels<T>& kernels, T* scratch) const;
};

}  // namespace hesstri
