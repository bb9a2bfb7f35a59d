// Permuting a pencil so that the eigenvalues which need no arithmetic lie outside its active rows (Ward).
#pragma once

#include <cstdint>

#include "core/columns.hpp"
#include "schedule/stop.hpp"
#include "update/pencil.hpp"

namespace hesstri {

template <class T, template <class> class View = MatrixView>
class Permutation {
public:
    // Permutes A and B, and sets pencil.active. It keeps 2 n entries of `indices`, and borrows n more.
    // Without any, it changes nothing.
    Permutation(Pencil<T, View>& pencil, std::int32_t* indices)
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

    // Takes Q and Z, or left and right vectors, back to the order of the given pencil.
    void undo(const Pencil<T, View>& pencil) const {
        if (!pencil.q.empty()) undo(pencil.q, rows_);
        if (!pencil.z.empty()) undo(pencil.z, columns_);
    }

    // What a row and a column outside the active ones were exchanged with.
    [[nodiscard]] std::pair<Index, Index> partners_of(Index place) const {
        return {rows_[place], columns_[place]};
    }

private:
    // A function that counts the entry of column j in a row: 1 or 0.
    [[nodiscard]] auto entries_in(Index j) const {
        return [a = a_.column(j), b = b_.column(j)](Index i) { return a[i] != T{} || b[i] != T{} ? 1 : 0; };
    }

    // Then each row and column has two entries.
    [[nodiscard]] bool has_full_border() const {
        bool is_full = active_.end >= 2;
        for_each_column(a_, [&](Index j) {
            const auto entry = entries_in(j);
            for (Index i = 0; is_full && i < (j < 2 ? active_.end : 2); ++i) is_full = entry(i) != 0;
        });
        return everywhere(a_, is_full);
    }

    void exchange(Index row, Index column, Index place) {
        rows_[place] = static_cast<std::int32_t>(row);
        columns_[place] = static_cast<std::int32_t>(column);
        for (const View<T>& m : {a_, b_}) {
            if (row != place) swap_rows(m.column_slice({active_.begin, m.cols}), row, place);
            if (column != place) swap_columns(m.row_slice({0, active_.end}), column, place);
        }
    }

    // A row with at most one active entry goes last. The lowest goes first, so a triangular pencil stays as
    // it is.
    void push_rows_down() {
        std::fill_n(counts_, active_.end, 0);
        for_each_column(a_, [&](Index j) {
            const auto entry = entries_in(j);
            for (Index i = 0; i < active_.end; ++i) counts_[i] += entry(i);
        });
        add_up(a_, std::span(counts_, active_.end));
        for (; active_.size() > 1 && !is_stopped(); --active_.end) {
            const Index last = active_.end - 1;
            Index row = last;
            while (row >= 0 && counts_[row] > 1) --row;
            if (row < 0) return;
            const auto has_entry = [&](Index j) { return entries_in(j)(row) != 0; };
            const Index column = counts_[row] == 1 ? last_column(a_.column_slice(active_), has_entry) : -1;
            exchange(row, column >= 0 ? column : last, last);
            counts_[row] = counts_[last];
            in_turn(a_.column_slice({last, last + 1}), Turn::from_first, {bytes_at(counts_, last)},
                    [&](Index) {
                        const auto entry = entries_in(last);
                        for (Index i = 0; i < last; ++i) counts_[i] -= entry(i);
                    });
        }
    }

    void push_columns_left() {
        for_each_column(a_.column_slice(active_), [&](Index j) {
            const auto entry = entries_in(j);
            counts_[j] = 0;
            for (Index i = 0; i < active_.end; ++i) counts_[j] += entry(i);
        });
        for (; active_.size() > 1 && !is_stopped(); ++active_.begin) {
            const Index first = active_.begin;
            share_by_column(a_.column_slice(active_), counts_ + first);
            Index column = first;
            while (column < active_.end && counts_[column] > 1) ++column;
            if (column == active_.end) return;
            Index row = active_.end - 1;
            in_turn(a_.column_slice({column, column + 1}), Turn::from_first, {bytes_at(&row)}, [&](Index) {
                while (counts_[column] == 1 && row > first && entries_in(column)(row) == 0) --row;
            });
            exchange(row, column, first);
            counts_[column] = counts_[first];
            for_each_column(a_.column_slice({first + 1, active_.end}),
                            [&](Index k) { counts_[first + 1 + k] -= entries_in(first + 1 + k)(first); });
        }
    }

    void undo(const View<T>& m, const std::int32_t* partners) const {
        for_each_column(m, [&](Index j) {
            T* x = m.column(j);
            for (Index i = active_.begin - 1; i >= 0; --i) std::swap(x[i], x[partners[i]]);
            for (Index i = active_.end; i < m.rows; ++i) std::swap(x[i], x[partners[i]]);
        });
    }

    View<T> a_;
    View<T> b_;
    Range active_;
    // For each place outside the active rows, what it was exchanged with.
    std::int32_t* rows_;
    std::int32_t* columns_;
    std::int32_t* counts_;  // of the active entries in each row, and later in each column
};

}  // namespace hesstri
