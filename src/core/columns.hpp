// An algorithm that goes through a matrix column by column also runs on a grid, where each process has some
// whole columns, if it takes its steps from here. These are for a matrix in one memory, so most do nothing.
// distributed/columns/dealt.hpp has the others. A `View` in a template is one of those two kinds of matrix.
#pragma once

#include <span>

#include "core/matrix.hpp"

namespace hesstri {

// Calls visit(j) for the columns that are here. No others may be read or written.
template <class T, class Visit>
[[gnu::always_inline]] inline void for_each_column(MatrixView<T> m, Visit visit) {
    for (Index j = 0; j < m.cols; ++j) visit(j);
}

// Afterwards all processes have what each has stored in values[j] for its columns.
template <class T, class Value>
void share_by_column(MatrixView<T> /*m*/, Value* /*values*/) {}

// These combine what the processes have found in their columns.
template <class T, class Value>
void add_up(MatrixView<T> /*m*/, std::span<Value> /*sums*/) {}

template <class T, class Value>
void maximize(MatrixView<T> /*m*/, std::span<Value> /*values*/) {}

template <class View, class Value>
Value total(const View& m, Value sum) {
    add_up(m, std::span(&sum, 1));
    return sum;
}

template <class View, class Value>
Value greatest(const View& m, Value value) {
    maximize(m, std::span(&value, 1));
    return value;
}

template <class View>
bool everywhere(const View& m, bool holds) {
    return greatest(m, holds ? 0 : 1) == 0;
}

// The last column for which holds(j), or -1.
template <class T, class Predicate>
Index last_column(MatrixView<T> m, Predicate holds) {
    Index j = m.cols - 1;
    while (j >= 0 && !holds(j)) --j;
    return j;
}

enum class Turn { from_first, from_last };

using SharedState = std::initializer_list<std::span<std::byte>>;

template <class Value>
std::span<std::byte> bytes_at(Value* first, Index count = 1) {
    return std::as_writable_bytes(std::span(first, static_cast<std::size_t>(count)));
}

// Calls visit(j) for one column after the other. Each call sees the state that the one before has left, and
// in the end all processes do.
template <class T, class Visit>
[[gnu::always_inline]] inline void in_turn(MatrixView<T> m, Turn turn, SharedState /*state*/, Visit visit) {
    for (Index j = 0; j < m.cols; ++j) visit(turn == Turn::from_first ? j : m.cols - 1 - j);
}

// A function that gives entry (j, j) on all processes, until the matrix changes or this is called again.
template <class T>
auto diagonal_of(MatrixView<T> m) {
    return [m](Index j) { return m(j, j); };
}

}  // namespace hesstri
