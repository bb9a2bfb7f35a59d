// Keeps a tiny matrix out of the subnormal range while it is reduced.
#pragma once

#include "core/matrix.hpp"
#include "core/scalar.hpp"

namespace hesstri {

// Down there every operation would round by a fixed amount, and the errors would pile up. For as
// long as this lives, such a matrix is multiplied by a power of two, so it is rounded only once.
template <class T>
class Rescaled {
public:
    explicit Rescaled(const MatrixView<T>& m) : m_(m), factor_(factor_for(m)) { multiply(factor_); }
    ~Rescaled() { multiply(1 / factor_); }
    Rescaled(const Rescaled&) = delete;
    Rescaled& operator=(const Rescaled&) = delete;

private:
    using R = Real<T>;

    // An ordinary matrix is recognised at its first entry that is not zero.
    static R factor_for(const MatrixView<T>& m) {
        constexpr R tiny = std::numeric_limits<R>::min() / std::numeric_limits<R>::epsilon();
        R largest = 0;
        for (Index j = 0; j < m.cols; ++j) {
            for (Index i = 0; i < m.rows; ++i) {
                largest = std::max(largest, magnitude(m(i, j)));
                if (largest >= tiny) return 1;
            }
        }
        return normalizer(largest);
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
