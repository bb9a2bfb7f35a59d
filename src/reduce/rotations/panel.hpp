// What stage one with rotations does on a panel of A and near B's diagonal, for some sequences at a time.
#pragma once

#include "reduce/context.hpp"
#include "reduce/rotations/waves.hpp"
#include "update/wave_writer.hpp"

namespace hesstri {

template <class T>
class PanelWork {
public:
    PanelWork(const Context<Bundle<T>>& context, const Waves& panel) : context_(context), panel_(panel) {}

    // Makes the left waves in the grid's sequences. The later sequences are made already.
    void factor(const BundleGrid<T>& left) const;

    // Makes the pieces of some right waves in the grid's sequences up to `own_end`. The others are made
    // already, and the rows of these windows have had all sequences beyond them.
    void climb(Range waves, const BundleGrid<T>& left, const BundleGrid<T>& right, Index own_end,
               int worker) const;

    // A column takes those of the grid's sequences whose windows end before it.
    void update_columns_of_b(const BundleGrid<T>& left, Range columns, int worker) const;

private:
    void climb_at_once(Range waves, const BundleGrid<T>& left, const BundleGrid<T>& right, Index own_end,
                       int worker) const;
    void chase(Index k, Range waves, const WaveWriter<T>& left, const WaveWriter<T>& right) const;

    const Context<Bundle<T>>& context_;
    const Waves& panel_;
};

}  // namespace hesstri
