// A Schur form (S, P) as back substitution sees it.
#pragma once

#include "core/blocks.hpp"
#include "core/norms.hpp"
#include "kernels/dense.hpp"

namespace hesstri {

// A matrix times a power of two that brings its largest entry within a factor `slack` of 1.
template <class T>
struct UnitMatrix {
    static constexpr Real<T> slack = 1024;

    MatrixView<T> stored;
    Real<T> largest = 0;
    Real<T> unit = 1;
    double one_norm = 0;  // of the product

    // Takes account of these columns, down to subdiagonal `band`, in one pass.
    void measure(Range columns, Index band) {
        for (Index j = columns.begin; j < columns.end; ++j) {
            const Index rows = rows_in_band(stored, j, band);
            cover(largest_magnitude(stored.column(j), rows));
            const Real<T> scale = unit;
            one_norm = std::max<double>(one_norm, sum_over_parts(stored.column(j), rows, [scale](Real<T> x) {
                                            return std::abs(x * scale);
                                        }));
        }
    }

    // Or of those that another has measured.
    void merge(UnitMatrix other) {
        cover(other.largest);
        other.cover(largest);
        one_norm = std::max(one_norm, other.one_norm);
    }

    // Leaves `stored` alone, which other threads may be reading.
    void adopt(const UnitMatrix& whole) {
        unit = whole.unit;
        one_norm = whole.one_norm;
    }

private:
    void cover(Real<T> size) {
        if (!(size > largest)) return;
        largest = size;
        const Real<T> old = std::exchange(unit, size > 1 / slack && size < slack ? 1 : normalizer(size));
        if (unit != old && one_norm > 0) one_norm *= double{unit} / old;
    }
};

// Left vectors are the right ones of the adjoint, which is upper triangular again if its rows and columns are
// counted from the end. All indices here count that way.
template <class T>
struct Form {
    UnitMatrix<T> s;
    UnitMatrix<T> p;
    Side side;
    // On the right side, the matrices may have only the columns of some blocks, from this one on.
    Index first_column = 0;

    [[nodiscard]] Index order() const { return s.stored.rows; }
    [[nodiscard]] Range columns() const { return {first_column, first_column + s.stored.cols}; }
    [[nodiscard]] bool is_left() const { return side == Side::left; }

    // Where these of so many rows or columns lie in memory.
    [[nodiscard]] Range stored(Range some, Index count) const {
        return is_left() ? Range{count - some.end, count - some.begin} : some;
    }
    [[nodiscard]] Range stored(Range some) const { return stored(some, order()); }

    [[nodiscard]] Wide<T> entry(const UnitMatrix<T>& m, Index i, Index j) const {
        const Index last = order() - 1;
        return Wide<T>{is_left() ? conjugate(m.stored(last - j, last - i)) : m.stored(i, j - first_column)} *
               double{m.unit};
    }

    // The first row from i on at which a block begins, or the order.
    [[nodiscard]] Index edge(Index i) const {
        const Range held = columns();
        if (i <= held.begin || i >= held.end) return std::clamp(i, held.begin, held.end);
        return i - 1 +
               block_size_at(s.stored.row_slice(held), stored({i - 1, i + 1}).begin - held.begin, order());
    }
    [[nodiscard]] Range block_at(Index i) const { return {i, edge(i + 1)}; }

    // c += m(rows, terms) x, where the rows of x and c are in the order of memory.
    [[nodiscard]] Product<T> product(const UnitMatrix<T>& m, Range rows, Range terms, MatrixView<T> x,
                                     MatrixView<T> c) const {
        return {is_left() ? m.stored.block(stored(terms), stored(rows))
                          : m.stored.block(rows, terms.shifted(-first_column)),
                x, c, m.unit, is_left()};
    }
};

}  // namespace hesstri
