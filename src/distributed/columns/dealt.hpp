// A matrix of which each process has some whole columns, and the steps of core/columns.hpp for that. All
// processes call the same functions.
#pragma once

#include "core/columns.hpp"
#include "core/norms.hpp"
#include "distributed/columns/layout.hpp"
#include "distributed/communicator.hpp"
#include "schedule/phase.hpp"
#include "solve/qr.hpp"

namespace hesstri::distributed {

// What the matrices of one call share.
template <class T>
struct ColumnContext {
    const Communicator& processes;
    const Deal& deal;
    Index order;
    T* line;  // these two have room for a column
    T* diagonal;
};

// A view, like MatrixView.
template <class T>
struct Dealt {
    const ColumnContext<T>* context = nullptr;
    MatrixView<T> held;  // the columns that this process has
    Index rows = 0;
    Index cols = 0;
    Index first = 0;  // its first column in the whole

    [[nodiscard]] bool empty() const { return rows == 0 || cols == 0; }
    [[nodiscard]] const Communicator& processes() const { return context->processes; }
    [[nodiscard]] int owner(Index j) const { return context->deal.owner(first + j); }
    [[nodiscard]] bool has(Index j) const { return owner(j) == processes().rank(); }

    // The places of these columns among all that this process has of the whole.
    [[nodiscard]] Range places(Range columns) const {
        return context->deal.local(processes().rank(), columns.shifted(first));
    }
    [[nodiscard]] Range in_held(Range columns) const { return places(columns).shifted(-places({}).begin); }
    [[nodiscard]] T* column(Index j) const { return held.column(in_held({j, j}).begin); }

    [[nodiscard]] Dealt block(Range i, Range j) const {
        if (j.empty()) j = {};
        return {context, held.block(i, in_held(j)), i.size(), j.size(), first + j.begin};
    }
    [[nodiscard]] Dealt row_slice(Range i) const { return block(i, {0, cols}); }
    [[nodiscard]] Dealt column_slice(Range j) const { return block({0, rows}, j); }

    // Calls visit(columns) for those in each block of the layout.
    template <class Visit>
    void for_each_run(Turn turn, Visit visit) const {
        const Index width = context->deal.block;
        const Range blocks{first / width, ceil_div(first + cols, width)};
        for (Index k = 0; cols > 0 && k < blocks.size(); ++k) {
            const Index block = turn == Turn::from_first ? blocks.begin + k : blocks.end - 1 - k;
            visit(overlap(Range{block * width, (block + 1) * width}.shifted(-first), {0, cols}));
        }
    }

    // For a whole matrix.
    [[nodiscard]] LocalArray<T> as_array() const {
        if (context == nullptr) return {};
        return {{{rows, 0, 1}, context->deal}, {1, processes().size(), 0, processes().rank()}, held};
    }
};

// The memory of one. Its entries have no value at first.
template <class T>
class ColumnMatrix {
public:
    // With so many columns on this process. If any process cannot get the memory, all fail.
    ColumnMatrix(const ColumnContext<T>& context, Index columns)
        : context_(context),
          room_({}, (column_ld(context.order, sizeof(T)) * columns + 1) * Index{sizeof(T)} +
                        2 * Arena::alignment) {
        const Index ld = column_ld(context.order, sizeof(T));
        if (context.processes.all_have(room_.memory()))
            held_ = {Arena(room_.memory()).take<T>(ld * columns), context.order, columns, ld};
    }

    // With those of the layout.
    explicit ColumnMatrix(const ColumnContext<T>& context)
        : ColumnMatrix(context, context.deal.count(context.processes.rank(), context.order)) {}

    [[nodiscard]] MatrixView<T> held() const { return held_; }
    // Of its first columns on this process.
    [[nodiscard]] Dealt<T> dealt() const {
        const Index own = context_.deal.count(context_.processes.rank(), context_.order);
        return {&context_, held_.column_slice({0, own}), context_.order, context_.order, 0};
    }

private:
    const ColumnContext<T>& context_;
    Workspace room_;
    MatrixView<T> held_;
};

template <class T, class Visit>
void for_each_column(const Dealt<T>& m, Visit visit) {
    const Range places = m.cols > 0 ? m.places({0, m.cols}) : Range{};
    for (Index k = places.begin; k < places.end; ++k)
        visit(m.context->deal.global(m.processes().rank(), k) - m.first);
}

template <class T, class Value>
void share_by_column(const Dealt<T>& m, Value* values) {
    m.for_each_run(Turn::from_first, [&](Range run) {
        if (!m.has(run.begin)) std::ranges::fill(bytes_at(values + run.begin, run.size()), std::byte{});
    });
    m.processes().merge(std::span(values, m.cols));
}

template <class T, class Value>
void add_up(const Dealt<T>& m, std::span<Value> sums) {
    m.processes().add_up(sums);
}

template <class T, class Value>
void maximize(const Dealt<T>& m, std::span<Value> values) {
    m.processes().maximize(values);
}

template <class T, class Predicate>
Index last_column(const Dealt<T>& m, Predicate holds) {
    Index last = -1;
    m.for_each_run(Turn::from_last, [&](Range run) {
        for (Index j = run.end - 1; last < 0 && j >= run.begin && m.has(j); --j) last = holds(j) ? j : -1;
    });
    return greatest(m, last);
}

template <class T, class Visit>
void in_turn(const Dealt<T>& m, Turn turn, SharedState state, Visit visit) {
    if (m.cols == 0) return;
    int holder = m.owner(turn == Turn::from_first ? 0 : m.cols - 1);
    m.for_each_run(turn, [&](Range run) {
        for (const std::span<std::byte> bytes : state) m.processes().hand(holder, m.owner(run.begin), bytes);
        holder = m.owner(run.begin);
        for (Index k = 0; m.has(run.begin) && k < run.size(); ++k)
            visit(turn == Turn::from_first ? run.begin + k : run.end - 1 - k);
    });
    for (const std::span<std::byte> bytes : state) m.processes().broadcast_from(holder, bytes);
}

template <class T>
auto diagonal_of(const Dealt<T>& m) {
    T* diagonal = m.context->diagonal;
    for_each_column(m, [&](Index j) { diagonal[j] = m.column(j)[j]; });
    share_by_column(m, diagonal);
    return [diagonal](Index j) { return diagonal[j]; };
}

// The rest are those of core/matrix.hpp and core/norms.hpp. The norms take all subdiagonals.

template <class T>
void fill_matrix(const Dealt<T>& m, T value) {
    fill_matrix(m.held, value);
}

template <class T>
void set_identity(const Dealt<T>& m) {
    fill_matrix(m, T{});
    for_each_column(m, [&](Index j) { m.column(j)[j] = 1; });
}

template <class T>
void swap_rows(const Dealt<T>& m, Index first, Index second) {
    swap_rows(m.held, first, second);
}

template <class T>
void exchange_rows(const Dealt<T>& m, const std::int32_t* partners, Index count) {
    exchange_rows(m.held, partners, count);
}

template <class T>
void swap_columns(const Dealt<T>& m, Index first, Index second);

// For a whole matrix, or one without rows.
template <class T>
void take_adjoint(const Dealt<T>& m);

template <class T>
bool is_finite(const Dealt<T>& m) {
    return everywhere(m, is_finite(m.held, m.rows));
}

template <class T>
Real<T> largest_entry(const Dealt<T>& m) {
    return greatest(m, largest_entry(m.held, m.rows));
}

template <class T>
double frobenius_norm(const Dealt<T>& m, Index /*band*/, double scale) {
    return std::sqrt(total(m, abs_squared(frobenius_norm(m.held, m.rows, scale))));
}

// Between the caller's layout and a whole matrix.
template <class T>
void copy_from_array(const LocalArray<T>& array, const Dealt<T>& m);
template <class T>
void copy_to_array(const Dealt<T>& m, const LocalArray<T>& array);

}  // namespace hesstri::distributed
