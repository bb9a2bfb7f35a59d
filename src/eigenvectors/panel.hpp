// The eigenvectors of a few neighbouring eigenvalues, found together (Mikkelsen and Myllykoski).
#pragma once

#include "eigenvectors/substitution.hpp"

namespace hesstri {

constexpr Index widest_panel = 96;

// The eigenvalue of a block, for the matrices times their units. Of a pair, that with the positive imaginary
// part, or its conjugate on the left.
template <class T>
Wanted wanted_for(const Form<T>& form, Range block, Index offset);

// The selected blocks in some rows of the form. Each has as many columns as rows.
template <class T>
struct Panel {
    const Form<T>* form;
    const Selection* selection;
    Range rows;
    Range columns;  // of the result, counted as the form counts

    // Calls visit(block, columns of the panel in memory).
    template <class Visit>
    void for_each_vector(Visit visit) const {
        Index offset = 0;
        for (Range block = form->block_at(rows.begin); block.begin < rows.end;
             block = form->block_at(block.end)) {
            if (!selection->has(form->stored(block))) continue;
            visit(block, form->stored({offset, offset + block.size()}, columns.size()));
            offset += block.size();
        }
    }

    // Sets x to the vectors of (S, P). The largest entry of each is at least about 1, and far from overflow.
    void solve(MatrixView<T> x, const DenseKernels<T>& kernels, T* scratch) const;

    // Scales the panel's columns of the result so that the largest |re| + |im| of each vector is 1. For an
    // eigenvalue 0 / 0, the column becomes that of the identity.
    void normalize(MatrixView<T> result, bool is_triangular) const;
};

// Whether the block of two at this row of memory has complex eigenvalues, or nearly so.
template <class T>
bool is_complex_pair(MatrixView<T> s, MatrixView<T> p, Index i);

}  // namespace hesstri
