// The blocks on the diagonal of a Schur form. A real one has some of two rows.
#pragma once

#include "core/matrix.hpp"
#include "core/selection.hpp"

namespace hesstri {

// Of the block that begins at row i, among the rows before `end`.
template <class T>
Index block_size_at(MatrixView<T> a, Index i, Index end) {
    return !is_complex<T> && i + 1 < end && a(i + 1, i) != T{} ? 2 : 1;
}

// The same for the block that ends before row `end`.
template <class T>
Index block_size_before(MatrixView<T> a, Index end, Index begin) {
    return end - 2 >= begin ? block_size_at(a, end - 2, end) : 1;
}

template <class T>
Range block_around(MatrixView<T> a, Index i) {
    const Index first = i + 1 - block_size_before(a, i + 1, 0);
    return {first, first + block_size_at(a, first, a.rows)};
}

// Calls visit(block) from the top down. It may change the rows up to the end of that block.
template <class T, class Visit>
void for_each_block(MatrixView<T> a, Range rows, Visit visit) {
    while (!rows.empty()) {
        const Range block{rows.begin, rows.begin + block_size_at(a, rows.begin, rows.end)};
        visit(block);
        rows.begin = block.end;
    }
}

template <class T>
Index count_selected(MatrixView<T> a, const Selection& selection) {
    Index count = 0;
    for_each_block(a, {0, a.rows}, [&](Range block) { count += selection.has(block) ? block.size() : 0; });
    return count;
}

}  // namespace hesstri
