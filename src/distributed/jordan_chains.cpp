#include "distributed/jordan_chains.hpp"

#include "reduce/thresholds.hpp"
#include "schedule/phase.hpp"

namespace hesstri::distributed {
namespace {

// Columns of A that all processes see at a time.
constexpr Index strip = 16;

// Indices count from the first active one. Those of B's negligible diagonal entries are called algebraic.
template <class T>
class Examination {
public:
    Examination(Arena& arena, const Communicator& processes, const Problem& problem,
                const PerPart<LocalArray<T>>& arrays)
        : processes_(processes),
          a_(arrays[Part::a]),
          b_(arrays[Part::b]),
          active_(problem.active),
          n_(active_.size()),
          diagonal_(arena.take<T>(n_), n_),
          largest_(arena.take<double>(n_), n_),
          is_algebraic_(arena.take<bool>(n_)),
          rows_(arena.take<Index>(n_)),
          columns_(arena.take<Index>(n_)),
          reached_(arena.take<Index>(n_)),
          lines_(arena.take<T>(strip * n_)),
          block_{arena.take<T>(a_.local.rows * a_.local.cols), 0, 0, 1} {}

    bool finds_no_chains(double negligible) {
        measure();
        for (Index j = 0; j < n_; ++j) is_algebraic_[j] = magnitude(diagonal_[j]) <= negligible;
        return (is_singular_by_zero_lines() && has_index_one()) || is_tame_saddle_point();
    }

private:
    // Calls visit(i, j, entry) for this process's entries in some rows and columns.
    template <class Visit>
    void for_each(const LocalArray<T>& m, Range rows, Range columns, Visit visit) const {
        const Range local = m.local_rows(rows.shifted(active_.begin));
        m.for_each_column(columns.shifted(active_.begin), [&](Index j, const T* x) {
            for_each_slice(local, m.layout.rows.block, [&](Range run) {
                const Index offset = m.global_row(run.begin) - run.begin - active_.begin;
                for (Index i = run.begin; i < run.end; ++i) visit(i + offset, j - active_.begin, x[i]);
            });
        });
    }

    template <class Predicate>
    [[nodiscard]] bool holds_above_diagonal_of_b(Predicate holds) const {
        bool all = true;
        for_each(b_, {0, n_}, {0, n_},
                 [&](Index i, Index j, T x) { all = all && (i > j || holds(i, j, x)); });
        return processes_.on_all(all);
    }

    // B's diagonal, and the largest entries of A's columns.
    void measure() {
        std::ranges::fill(diagonal_, T{});
        for (Index j = 0; j < n_; ++j)
            for_each(b_, {j, j + 1}, {j, j + 1}, [&](Index, Index, T x) { diagonal_[j] = x; });
        processes_.merge(diagonal_);
        std::ranges::fill(largest_, 0);
        for_each(a_, {0, n_}, {0, n_},
                 [&](Index, Index j, T x) { largest_[j] = std::max<double>(largest_[j], magnitude(x)); });
        processes_.maximize(largest_);
    }

    [[nodiscard]] bool is_singular_by_zero_lines() const {
        return holds_above_diagonal_of_b(
            [&](Index i, Index j, T x) { return x == T{} || !(is_algebraic_[i] || is_algebraic_[j]); });
    }

    // Copies this process's part of A's algebraic block, with the places of its rows and columns in the
    // whole. Returns the order of that.
    Index take_block() {
        Index order = 0;
        for (Index j = 0; j < n_; ++j) {
            if (!is_algebraic_[j]) continue;
            if (a_.layout.rows.owner(active_.begin + j) == a_.place.row) rows_[block_.rows++] = order;
            if (a_.layout.columns.owner(active_.begin + j) == a_.place.column)
                columns_[block_.cols++] = order;
            ++order;
        }
        block_.ld = block_.rows;
        T* next = block_.data;
        for (Index j = 0; j < n_; ++j) {
            if (!is_algebraic_[j]) continue;
            const Real<T> scale = normalizer(static_cast<Real<T>>(largest_[j]));
            for_each(a_, {0, n_}, {j, j + 1}, [&](Index i, Index, T x) {
                if (is_algebraic_[i]) *next++ = x * scale;
            });
        }
        return order;
    }

    // Gives all processes a row or column of the block, and clears it there.
    void take_line(std::span<T> line, Index number, bool is_row) const {
        std::ranges::fill(line, T{});
        const std::span<Index> own(is_row ? rows_ : columns_, is_row ? block_.rows : block_.cols);
        const std::span<Index> places(is_row ? columns_ : rows_, is_row ? block_.cols : block_.rows);
        const Index at = std::ranges::lower_bound(own, number) - own.begin();
        for (Index k = 0; at < std::ssize(own) && own[at] == number && k < std::ssize(places); ++k)
            line[places[k]] = std::exchange(is_row ? block_(at, k) : block_(k, at), T{});
        processes_.merge(line);
    }

    // Gaussian elimination, with the rows left where they are.
    bool has_index_one() {
        const Index order = take_block();
        const std::span<T> column(lines_, order);
        const std::span<T> row(lines_ + order, order);
        double budget = elimination_budget(n_);
        for (Index step = 0; step < order && budget >= 0; ++step) {
            take_line(column, step, false);
            const auto pivot = std::ranges::max_element(column, {}, [](T x) { return magnitude(x); });
            if (!(magnitude(*pivot) >= least_pivot<Real<T>>(order))) return false;
            const T inverse = conjugate(*pivot) / abs_squared(*pivot);
            *pivot = 0;
            take_line(row, pivot - column.begin(), true);
            for (T& factor : row)
                factor = is_worth_eliminating(times(factor, inverse)) ? times(factor, inverse) : T{};
            subtract_product(column, row);
            budget -= static_cast<double>((order - std::ranges::count(column, T{})) *
                                          (order - std::ranges::count(row, T{})));
        }
        return budget >= 0;
    }

    void subtract_product(std::span<const T> column, std::span<const T> row) const {
        Index count = 0;
        for (Index i = 0; i < block_.rows; ++i) {
            if (column[rows_[i]] != T{}) reached_[count++] = i;
        }
        for (Index j = 0; j < block_.cols; ++j) {
            const T factor = row[columns_[j]];
            for (Index k = 0; factor != T{} && k < count; ++k)
                block_(reached_[k], j) -= times(factor, column[rows_[reached_[k]]]);
        }
    }

    [[nodiscard]] bool is_tame_saddle_point() const {
        if (!holds_above_diagonal_of_b(
                [](Index i, Index j, T x) { return x == (i == j ? T{magnitude(x)} : T{}); }))
            return false;
        Spread<Real<T>> of_b;
        for (const T x : diagonal_) of_b.add(magnitude(x));
        return !of_b.is_wider_than(widest_spread) &&
               is_hermitian(hermitian_rounding(static_cast<Real<T>>(std::ranges::max(largest_))));
    }

    // All processes see the upper triangle, and compare it with what they have of the lower.
    [[nodiscard]] bool is_hermitian(Real<T> rounding) const {
        for (Range some{0, std::min(strip, n_)}; !some.empty();
             some = overlap(some.shifted(strip), {0, n_})) {
            const MatrixView<T> upper{lines_, some.end, some.size(), some.end};
            fill_matrix(upper, T{});
            for_each(a_, {0, some.end}, some, [&](Index i, Index j, T x) { upper(i, j - some.begin) = x; });
            processes_.merge(std::span(lines_, upper.rows * upper.cols));
            bool agrees = true;
            for_each(a_, some, {0, some.end}, [&](Index i, Index j, T x) {
                agrees =
                    agrees && (j >= i || !(magnitude(x - conjugate(upper(j, i - some.begin))) > rounding));
            });
            if (!processes_.on_all(agrees)) return false;
        }
        return true;
    }

    const Communicator& processes_;
    const LocalArray<T>& a_;
    const LocalArray<T>& b_;
    Range active_;
    Index n_;
    std::span<T> diagonal_;
    std::span<double> largest_;
    bool* is_algebraic_;
    Index* rows_;
    Index* columns_;
    Index* reached_;
    T* lines_;
    MatrixView<T> block_;
};

}  // namespace

template <class T>
bool may_have_jordan_chains(const Communicator& processes, const Problem& problem,
                            const PerPart<LocalArray<T>>& arrays, const Survey& found,
                            std::span<std::byte> workspace) {
    Arena counter;
    const Examination<T> counted(counter, processes, problem, arrays);
    const Workspace room(workspace, counter.bytes());
    if (!processes.on_all(room.memory() != nullptr)) return true;
    Arena arena(room.memory());
    return !Examination<T>(arena, processes, problem, arrays).finds_no_chains(found.negligible_in_b);
}

#define INSTANTIATE(T)                                                                    \
    template bool may_have_jordan_chains<T>(const Communicator&, const Problem&,          \
                                            const PerPart<LocalArray<T>>&, const Survey&, \
                                            std::span<std::byte>);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri::distributed
