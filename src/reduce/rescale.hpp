// Keeps a matrix away from the ends of the floating-point range while it is reduced.
#pragma once

#include "core/matrix.hpp"
#include "core/scalar.hpp"

namespace hesstri {

// Among subnormal numbers every operation rounds by a fixed amount, and the errors pile up. At the
// other end, a reflector's intermediate results are a few times larger than its final ones. For as
// long as this lives, such a matrix is multiplied by a power of two.
template <class T>
class Rescaled {
public:
    // Asking for headroom costs a pass over the matrix. Rotations need none.
    Rescaled(const MatrixView<T>& m, bool needs_headroom) : m_(m), factor_(factor_to_grow(m)) {
        if (needs_headroom && factor_ == 1) factor_ = factor_to_shrink(m);
        multiply(factor_);
    }
    ~Rescaled() { multiply(1 / factor_); }
    Rescaled(const Rescaled&) = delete;
    Rescaled& operator=(const Rescaled&) = delete;

private:
    using R = Real<T>;
    using Limits = std::numeric_limits<R>;

    // An ordinary matrix is recognised at its first entry that is not zero.
    static R factor_to_grow(const MatrixView<T>& m) {
        R largest = 0;
        for (Index j = 0; j < m.cols; ++j) {
            for (Index i = 0; i < m.rows; ++i) {
                largest = std::max(largest, magnitude(m(i, j)));
                if (largest >= Limits::min() / Limits::epsilon()) return 1;
            }
        }
        return normalizer(largest);
    }

    // The norm is at most n times the largest entry.
    static R factor_to_shrink(const MatrixView<T>& m) {
        const R factor = normalizer(32 * static_cast<R>(m.rows));
        for (Index j = 0; j < m.cols; ++j) {
            if (largest_magnitude(m.column(j), m.rows) > Limits::max() * factor) return factor;
        }
        return 1;
    }

    void multiply(R factor) const {
        for (Index j = 0; factor != 1 && j < m_.cols; ++j) {
            for (Index i = 0; i < m_.rows; ++i) m_(i, j) *= factor;
        }
    }

    const MatrixView<T>& m_;
    R factor_;
};

}  // namespace hesstri
