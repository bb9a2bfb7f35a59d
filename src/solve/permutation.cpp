#include "solve/permutation.hpp"

namespace hesstri {

template <class T>
Permutation<T>::Permutation(Pencil<T>& pencil, std::int32_t* indices)
    : a_(pencil.a),
      b_(pencil.b),
      active_{0, pencil.order()},
      rows_(indices),
      columns_(indices != nullptr ? rows_ + active_.end : nullptr),
      counts_(indices != nullptr ? columns_ + active_.end : nullptr) {
    if (indices != nullptr && !has_full_border()) {
        push_rows_down();
        push_columns_left();
    }
    pencil.active = active_;
}

// Then each row and column has two entries.
template <class T>
bool Permutation<T>::has_full_border() const {
    for (Index i = 0; i < active_.end; ++i) {
        if (active_.end < 2 || !has_entry(i, 0) || !has_entry(i, 1) || !has_entry(0, i) || !has_entry(1, i))
            return false;
    }
    return true;
}

template <class T>
void Permutation<T>::exchange(Index row, Index column, Index place) {
    rows_[place] = static_cast<std::int32_t>(row);
    columns_[place] = static_cast<std::int32_t>(column);
    for (const MatrixView<T> m : {a_, b_}) {
        if (row != place) swap_rows(m.column_slice({active_.begin, m.cols}), row, place);
        if (column != place) swap_columns(m.row_slice({0, active_.end}), column, place);
    }
}

// A row with at most one active entry goes last. The lowest goes first, so a triangular pencil stays as it
// is.
template <class T>
void Permutation<T>::push_rows_down() {
    std::fill_n(counts_, active_.end, 0);
    for (Index j = 0; j < active_.end; ++j) {
        for (Index i = 0; i < active_.end; ++i) counts_[i] += has_entry(i, j) ? 1 : 0;
    }
    for (; active_.size() > 1; --active_.end) {
        const Index last = active_.end - 1;
        Index row = last;
        while (row >= 0 && counts_[row] > 1) --row;
        if (row < 0) return;
        Index column = last;
        while (counts_[row] == 1 && !has_entry(row, column)) --column;
        exchange(row, column, last);
        counts_[row] = counts_[last];
        for (Index i = 0; i < last; ++i) counts_[i] -= has_entry(i, last) ? 1 : 0;
    }
}

template <class T>
void Permutation<T>::push_columns_left() {
    for (Index j = 0; j < active_.end; ++j) {
        counts_[j] = 0;
        for (Index i = 0; i < active_.end; ++i) counts_[j] += has_entry(i, j) ? 1 : 0;
    }
    for (; active_.size() > 1; ++active_.begin) {
        const Index first = active_.begin;
        Index column = first;
        while (column < active_.end && counts_[column] > 1) ++column;
        if (column == active_.end) return;
        Index row = active_.end - 1;
        while (counts_[column] == 1 && !has_entry(row, column)) --row;
        exchange(row, column, first);
        counts_[column] = counts_[first];
        for (Index j = first + 1; j < active_.end; ++j) counts_[j] -= has_entry(first, j) ? 1 : 0;
    }
}

template <class T>
void Permutation<T>::undo(const Pencil<T>& pencil) const {
    if (!pencil.q.empty()) undo(pencil.q, rows_);
    if (!pencil.z.empty()) undo(pencil.z, columns_);
}

template <class T>
void Permutation<T>::undo(MatrixView<T> m, const std::int32_t* partners) const {
    for (Index j = 0; j < m.cols; ++j) {
        for (Index i = active_.begin - 1; i >= 0; --i) std::swap(m(i, j), m(partners[i], j));
        for (Index i = active_.end; i < m.rows; ++i) std::swap(m(i, j), m(partners[i], j));
    }
}

#define INSTANTIATE(T) template class Permutation<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
