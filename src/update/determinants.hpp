// Keeps det Q = det Z = 1, as rotations do by themselves: callers take det A and det B from the result.
#pragma once

#include "kernels/transforms.hpp"
#include "update/pencil.hpp"

namespace hesstri {

// The determinants of all transformations so far.
template <class T>
struct Determinants {
    T left = 1;
    T right = 1;
};

// The determinant of the product of a grid. A swap has -1, and a reflector that is not the identity
// has -tau / conj(tau): exactly -1 for a real tau.
template <class T>
T determinant_of(const BlockGrid<T>& grid) {
    T product = 1;
    for (Index k = grid.sequences.begin; k < grid.sequences.end; ++k) {
        for (Index slot = 0; slot < grid.slots; ++slot) {
            const Block<T>& block = grid.at(k, slot);
            for (Index t = 0; t < block.count; ++t) {
                const T tau = block.tau(t);
                if ((tau != T{}) != (block.pivot[t] != t)) product = -product;
                if (std::imag(tau) != 0 && !is_nan(tau))
                    product = times(product, times(phase_of(tau), phase_of(tau)));
            }
        }
    }
    return phase_of(product);
}

// Scales the last active column of Q and of Z so that their determinants are 1 again, and A and B to
// match. A has `band` subdiagonals; the zeros under those keep their sign.
template <class T>
void cancel_determinants(const Pencil<T>& pencil, Index band, const Determinants<T>& determinants) {
    const auto scale = [](MatrixView<T> m, T factor) {
        if (factor != T{1}) scale_matrix(m, factor);
    };
    const Range last{pencil.active.end - 1, pencil.active.end};
    const T left = phase_of(determinants.left);
    const T right = phase_of(determinants.right);
    scale(pencil.q.column_slice(last), conjugate(left));
    scale(pencil.a.block(last, {std::max(pencil.active.begin, last.begin - band), pencil.order()}), left);
    scale(pencil.b.block(last, {last.begin, pencil.order()}), left);
    scale(pencil.z.column_slice(last), conjugate(right));
    scale(pencil.a.block({0, last.end}, last), conjugate(right));
    scale(pencil.b.block({0, last.end}, last), conjugate(right));
}

}  // namespace hesstri
