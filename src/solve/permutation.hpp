// Permuting a pencil so that the eigenvalues which need no arithmetic lie outside its active rows (Ward).
#pragma once

#include <cstdint>

#include "update/pencil.hpp"

namespace hesstri {

template <class T>
class Permutation {
public:
    // Permutes A and B, and sets pencil.active. It keeps 2 n entries of `indices`, and borrows n more.
    // Without any, it changes nothing.
    Permutation(Pencil<T>& pencil, std::int32_t* indices);

    // Takes Q and Z, or left and right vectors, back to the order of the given pencil.
    void undo(const Pencil<T>& pencil) const;

    // What a row and a column outside the active ones were exchanged with.
    [[nodiscard]] std::pair<Index, Index> partners_of(Index place) const {
        return {rows_[place], columns_[place]};
    }

private:
    [[nodiscard]] bool has_entry(Index i, Index j) const { return a_(i, j) != T{} || b_(i, j) != T{}; }
    [[nodiscard]] bool has_full_border() const;
    void exchange(Index row, Index column, Index place);
    void push_rows_down();
    void push_columns_left();
    void undo(MatrixView<T> m, const std::int32_t* partners) const;

    MatrixView<T> a_;
    MatrixView<T> b_;
    Range active_;
    // For each place outside the active rows, what it was exchanged with.
    std::int32_t* rows_;
    std::int32_t* columns_;
    std::int32_t* counts_;  // of the active entries in each row, and later in each column
};

}  // namespace hesstri
