// Eigenvectors on a grid. Each process finds those that belong in its columns, by the local back
// substitution, while the Schur form passes by from its last columns to its first.
#pragma once

#include "distributed/columns/prepare.hpp"
#include "eigenvectors/substitution.hpp"

namespace hesstri::distributed {

// The eigenvalues whose vectors have a column on this process. A complex pair of a real pencil may lie across
// a border, and both processes then have both of its columns.
template <class T>
class OwnVectors {
public:
    OwnVectors(Arena& arena, const ColumnContext<T>& context);

    // Takes them from all eigenvalues, which tell the pairs. Comes before all else.
    void choose(const Eigenvalues<T>& all);

    [[nodiscard]] Index columns() const { return columns_; }
    [[nodiscard]] const Eigenvalues<T>& values() const { return values_; }

    // The vectors of (S, P) on one side, times a factor, normalized as LAPACK's. The left side leaves the
    // three matrices mirrored. The diagonals are those of S and P as they were.
    void find(Side side, std::array<Dealt<T>, 2> form, const Diagonals<T>& diagonals, const Dealt<T>& factor,
              MatrixView<T> vectors, const ProcessResources<T>& resources) const;

    // Whether no vector of any process, on that side of the pencil, has a residual above the limit. See
    // find_large_residuals(). The left side leaves the adjoints in the pencil.
    [[nodiscard]] bool have_small_residuals(Side side, std::array<Dealt<T>, 2> pencil,
                                            std::array<double, 2> units, MatrixView<T> vectors, double limit,
                                            const ProcessResources<T>& resources) const;

    // Leaves the columns of the layout at the front.
    void drop_others(MatrixView<T> vectors) const;

private:
    // Calls visit(block, its columns here), in order.
    template <class Visit>
    void for_each_vector(Visit visit) const {
        for (Index k = 0, offset = 0; k < count_; offset += blocks_[k++].size())
            visit(blocks_[k], Range{offset, offset + blocks_[k].size()});
    }

    void normalize(const Diagonals<T>& diagonals, MatrixView<T> vectors) const;

    const ColumnContext<T>& context_;
    Index most_;  // columns
    Range* blocks_;
    Wanted* wanted_;
    Index* ends_;
    Eigenvalues<T> values_;
    Index count_ = 0;
    Index columns_ = 0;
};

}  // namespace hesstri::distributed
