// How QZ with one bulge at a time gets on. It counts the sweeps since the last deflation.
#pragma once

#include "qz/shifts.hpp"

namespace hesstri {

class Progress {
public:
    [[nodiscard]] Index sweeps() const { return sweeps_; }
    // Until then, a sweep has exact shifts.
    [[nodiscard]] bool is_slow() const { return sweeps_ > quick_sweeps; }
    [[nodiscard]] bool has_failed() const { return sweeps_ >= most_sweeps; }

    // A subdiagonal entry of A under this is negligible, whatever its neighbours.
    template <class T>
    [[nodiscard]] Real<T> least_entry(const Scales<T>& scales) const {
        return sweeps_ < sweeps_with_strict_test ? least_normal<T> : ulp<T> / scales.a;
    }

    // It is never an exceptional one while the end of the block converges. The ordinary shifts keep any
    // symmetry of the spectrum, and with it a pattern of zeros that can be worth several digits.
    template <class T>
    Shift next_shift(MatrixView<T> a, MatrixView<T> b, Range block, const Scales<T>& scales) {
        const ScaledBlock<T> last(a, b, block.end - 2, scales);
        return has_stalled(a, block) ? last.exceptional(sweeps_) : last.eigenvalues();
    }

private:
    static constexpr Index quick_sweeps = 4;
    static constexpr Index sweeps_with_strict_test = 60;
    static constexpr Index most_sweeps = 400;

    template <class T>
    bool has_stalled(MatrixView<T> a, Range block) {
        double size = magnitude(a(block.end - 1, block.end - 2));
        if (block.size() > 2) size = std::min<double>(size, magnitude(a(block.end - 2, block.end - 3)));
        ++sweeps_;
        if (size < least_ / 16) std::tie(least_, stalls_) = std::pair{size, 0};
        return ++stalls_ % 10 == 0;
    }

    Index sweeps_ = 0;
    Index stalls_ = 0;
    double least_ = std::numeric_limits<double>::infinity();
};

}  // namespace hesstri
