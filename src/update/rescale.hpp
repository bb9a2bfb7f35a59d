// Keeps a matrix away from the ends of the floating-point range while it is transformed.
#pragma once

#include "core/norms.hpp"
#include "core/scalar.hpp"

namespace hesstri {

// Under this size, a matrix's rounding errors are subnormal.
template <class R>
constexpr R least_ordinary_size = std::numeric_limits<R>::min() / std::numeric_limits<R>::epsilon();

// How far a scaled rotation may let entries grow, as the inverse. The norm is at most n times the largest
// entry. Short of overflow the limit is fixed, and keeps the quotient of two factors a normal number.
template <class R>
R least_scale_for(R largest, Index n) {
    constexpr R ordinary = sizeof(R) == sizeof(float) ? R(0x1p-90) : R(0x1p-500);
    const R per_unit = 32 * static_cast<R>(n) / std::numeric_limits<R>::max();
    return largest > ordinary / per_unit ? largest * per_unit : ordinary;
}

// Among subnormal numbers every operation rounds by a fixed amount, and the errors pile up. At the
// other end, a reflector's intermediate results are a few times larger than its final ones. Such a matrix is
// multiplied by this power of two. Rotations alone need no headroom.
template <class R>
R rescaling_factor(R largest, Index order, bool needs_headroom) {
    if (largest < least_ordinary_size<R>) return normalizer(largest);
    if (!needs_headroom) return 1;
    const R room = normalizer(32 * static_cast<R>(order));
    return largest > std::numeric_limits<R>::max() * room ? room : 1;
}

// For as long as this lives, the matrix is multiplied by that.
template <class T>
class Rescaled {
public:
    using R = Real<T>;

    // What lies under subdiagonal `band` is left out.
    Rescaled(const MatrixView<T>& m, R largest, bool needs_headroom, Index band = INT32_MAX)
        : m_(m), band_(band), factor_(rescaling_factor(largest, m.rows, needs_headroom)) {
        multiply(factor_);
    }
    ~Rescaled() { multiply(1 / factor_); }
    Rescaled(const Rescaled&) = delete;
    Rescaled& operator=(const Rescaled&) = delete;

    [[nodiscard]] R factor() const { return factor_; }

private:
    void multiply(R factor) const {
        for (Index j = 0; factor != 1 && j < m_.cols; ++j) {
            for (Index i = 0; i < rows_in_band(m_, j, band_); ++i) m_(i, j) *= factor;
        }
    }

    const MatrixView<T>& m_;
    Index band_;
    R factor_;
};

}  // namespace hesstri
