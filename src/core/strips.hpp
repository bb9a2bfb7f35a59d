// A matrix whose rows are kept in strips, in the memory of its columns.
//
// Rotations of columns pass along a strip of a few rows. In the caller's layout each step of that is on
// another page, and for some leading dimensions in the same sets of the cache. So the pieces of 8 strips by 8
// columns are transposed, and 8 columns of a strip then follow each other in memory:
//
//     a0 a1 a2 | a3 a4 a5          a0 b0 c0 | a3 b3 c3        for 3 in place of 8;
//     b0 b1 b2 | b3 b4 b5    ->    a1 b1 c1 | a4 b4 c4        b4 is column 4 of strip b
//     c0 c1 c2 | c3 c4 c5          a2 b2 c2 | a5 b5 c5
//
// That needs no memory and leaves the padding alone. The last few rows and columns stay as they are.
#pragma once

#include "core/matrix.hpp"

namespace hesstri {

template <class T>
struct Strips {
    static constexpr Index height = 256 / sizeof(T);
    static constexpr Index run = 8;
    static constexpr Index slab = run * height;  // the rows that change places with each other

    MatrixView<T> m;
    // So many are transposed.
    Index rows = 0;
    Index columns = 0;

    static Strips of(MatrixView<T> m) { return {m, round_down(m.rows, slab), round_down(m.cols, run)}; }

    // Where entry (i, j) is. The rest of its strip's column follows it.
    [[nodiscard]] T* at(Index i, Index j) const {
        if (i >= rows || j >= columns) return &m(i, j);
        return &m(round_down(i, slab) + j % run * height + i % height, round_down(j, run) + i / height % run);
    }

    // Takes whole slabs from the caller's layout to this one, or back.
    void transpose(Range some) const {
        for (Index j = 0; j < columns; j += run) {
            for (Index i = some.begin; i < some.end; i += slab) {
                for (Index k = 1; k < run; ++k) {
                    for (Index s = 0; s < k; ++s) {
                        T* piece = &m(i + s * height, j + k);
                        std::swap_ranges(piece, piece + height, &m(i + k * height, j + s));
                    }
                }
            }
        }
    }
};

}  // namespace hesstri
