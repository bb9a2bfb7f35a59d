// Stage one: from a full A to r subdiagonals, a panel of r columns at a time.
#pragma once

#include "reduce/journal.hpp"

namespace hesstri {

// The part of a panel under the band is cut into windows of p r rows, which overlap by r. From
// the bottom up, window k is made triangular by chain k of left reflectors. That fills a diagonal
// block of B, and chain k of right reflectors clears the block's first r columns.
//
//      panel of A      B
//        x x
//      | x x         | x x x x x x           r = 2, p = 3
//      | x x         | x x x x x x
//    0 | x x         | x x x x x x
//      | x x         | x x x x x x
//    | | x x       | | x x x x x x x x x x
//    | | x x       | | x x x x x x x x x x
//  1 |   x x       |           x x x x x x
struct Panel {
    Index column;  // the first
    Index r;
    Index p;
    Index end;  // of the active rows

    [[nodiscard]] Range columns() const { return {column, column + r}; }
    [[nodiscard]] Index top() const { return column + r; }
    [[nodiscard]] Index stride() const { return (p - 1) * r; }
    [[nodiscard]] bool exists() const { return top() + 1 < end; }
    [[nodiscard]] Panel next() const { return {column + r, r, p, end}; }

    [[nodiscard]] Index chains() const { return ceil_div(std::max<Index>(1, end - top() - r), stride()); }
    [[nodiscard]] Range window(Index k) const {
        const Index begin = top() + k * stride();
        return {begin, std::min(end, begin + p * r)};
    }
    // The rows of window k that are in window k - 1 too.
    [[nodiscard]] Range head(Index k) const { return {window(k).begin, std::min(end, window(k).begin + r)}; }
    // The rows of window k that are not in window k + 1.
    [[nodiscard]] Range slab(Index k) const { return {window(k).begin, window(k + 1).begin}; }
    [[nodiscard]] Index reflectors(Index k) const { return std::min(r, window(k).size() - 1); }
};

template <class T>
class StageOne {
public:
    StageOne(Arena& arena, const Pencil<T>& pencil, const Plan& plan);
    void submit(Scheduler& tasks);

private:
    using Step = typename Journal<T>::Step;

    // When the latest updates of each matrix are done.
    struct Progress {
        TaskId a;
        TaskId b;
    };

    [[nodiscard]] Panel first_panel() const;
    Progress submit_left(Scheduler& tasks, const Panel& panel, const Step& step, Progress before) const;
    TaskId submit_opposite(Scheduler& tasks, const Panel& panel, const Step& step, TaskId& b_done) const;
    TaskId submit_right(Scheduler& tasks, const BlockGrid<T>& grid, MatrixView<T> m, Range rows,
                        TaskKind kind, const Scheduler::After& after) const;

    void factor_panel(const Panel& panel, const BlockGrid<T>& left) const;
    void update_b(const Panel& panel, const BlockGrid<T>& left, Range columns, int worker) const;
    void make_opposite(const Panel& panel, Index k, const BlockGrid<T>& right, int worker) const;
    void restore_rows(const Panel& panel, Index k, Range rows, const BlockGrid<T>& right, int worker) const;

    Context<T> context_;
    Journal<T> journal_;
    T* basis_;           // of the opposite reflectors being made
    TaskId* slab_done_;  // while submitting: the latest update of each slab of B
};

}  // namespace hesstri
