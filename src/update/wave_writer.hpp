// Gathering waves of rotations in bundles.
#pragma once

#include "kernels/kernels.hpp"

namespace hesstri {

// One sequence of a grid, filled with waves 0, 1, 2, ..., each starting one index further on.
template <class T>
class WaveWriter {
public:
    WaveWriter(const Kernels<T>& kernels, const BundleGrid<T>& grid, Index sequence)
        : kernels_(kernels), bundles_(&grid.at(sequence, 0)) {}

    // Where wave i belongs. Its rotations in the next sequence follow at once.
    [[nodiscard]] Rotation<T>* wave(Index i) const {
        return bundles_[i / bundle_width].wave(i % bundle_width);
    }

    // Wave i has been written, for the indices in `span`. See Kernels::prepare_bundle for `least_scale`.
    void commit(Index i, Range span, Real<T> least_scale) const {
        Bundle<T>& bundle = bundles_[i / bundle_width];
        if (i % bundle_width == 0) bundle.first = span.begin;
        bundle.length = span.end - bundle.first;
        if (++bundle.count == bundle_width)
            kernels_.prepare_bundle(bundle, &bundle > bundles_ ? &bundle - 1 : nullptr, least_scale);
    }

    // Applies the adjoint of waves 0 to i, as far as they exist, to a column that begins at row `origin`.
    void update_column(Index i, T* column, Index origin = 0) const {
        kernels_.bundles.apply_to_column(bundles_, i / bundle_width + 1, column, origin);
    }

private:
    const Kernels<T>& kernels_;
    Bundle<T>* bundles_;
};

}  // namespace hesstri
