#include "reorder/sylvester.hpp"

#include <atomic>

#include "core/blocks.hpp"
#include "core/scratch.hpp"
#include "reorder/small_system.hpp"

namespace hesstri {
namespace {

constexpr TaskKind tile_task{"Sylvester tile", Urgency::normal};

// Tiles end at multiples of this, or one row later.
constexpr Index tile = 48;

template <class T>
constexpr double largest_unknown = sizeof(Real<T>) == sizeof(float) ? 0x1p96 : 0x1p700;

// Calls visit(block) in either direction.
template <class T, class Visit>
void walk(MatrixView<T> a, Range rows, bool ascends, Visit visit) {
    if (ascends) return for_each_block(a, rows, visit);
    for (Index end = rows.end; end > rows.begin;) {
        const Range block{end - block_size_before(a, end, rows.begin), end};
        visit(block);
        end = block.begin;
    }
}

// The unknowns in some rows and columns, once all others are known and have been taken off the right side.
template <class T>
class Substitution {
public:
    Substitution(const Sylvester<T>& equation, SylvesterJob job, Range rows, Range columns)
        : e_(equation), job_(job), rows_(rows), columns_(columns) {}

    [[nodiscard]] bool run() const {
        const bool is_adjoint = job_ == SylvesterJob::solve_adjoint;
        bool is_in_range = true;
        walk(e_.second.a, columns_, !is_adjoint, [&](Range j) {
            walk(e_.first.a, rows_, is_adjoint, [&](Range i) {
                if (is_adjoint) gather_from_above(i, j);
                is_in_range = solve(i, j) && is_in_range;
                if (!is_adjoint) spread_upwards(i, j);
            });
            is_adjoint ? spread_to_left(j) : spread_to_right(j);
        });
        return is_in_range;
    }

private:
    using W = Wide<T>;
    using System = SmallSystem<W>;

    typename System::Blocks blocks(const typename Sylvester<T>::Form& form, Range some,
                                   std::array<W, 8>& room) const {
        const typename System::Blocks copy{{room.data(), some.size(), some.size(), 2},
                                           {room.data() + 4, some.size(), some.size(), 2}};
        for (Index j = 0; j < some.size(); ++j) {
            for (Index i = 0; i < some.size(); ++i) {
                copy.a(i, j) = form.a(some.begin + i, some.begin + j) * e_.a_unit;
                copy.b(i, j) = i <= j ? form.b(some.begin + i, some.begin + j) * e_.b_unit : T{};
            }
        }
        return copy;
    }

    // Leaves zeros if the solution is too large.
    [[nodiscard]] bool solve(Range i, Range j) const {
        std::array<W, 8> first;
        std::array<W, 8> second;
        const System system(blocks(e_.first, i, first), blocks(e_.second, j, second), ulp<T>,
                            safe_small<double>);
        const auto for_each_unknown = [&](auto visit) {
            Index k = 0;
            for (const MatrixView<T> m : {e_.r.block(i, j), e_.l.block(i, j)}) {
                for (Index column = 0; column < m.cols; ++column) {
                    for (Index row = 0; row < m.rows; ++row) visit(m(row, column), k++);
                }
            }
        };
        typename System::Vector x{};
        for_each_unknown([&](T& entry, Index k) { x[k] = entry; });
        if (job_ == SylvesterJob::solve) system.solve(x);
        if (job_ == SylvesterJob::solve_adjoint) system.solve_adjoint(x);
        if (job_ == SylvesterJob::grow) system.solve_for_growth(x);
        const bool is_in_range = largest_magnitude(x.data(), system.order()) <= largest_unknown<T>;
        for_each_unknown([&](T& entry, Index k) { entry = is_in_range ? static_cast<T>(x[k]) : T{}; });
        return is_in_range;
    }

    void spread_upwards(Range i, Range columns) const {
        for (Index j = columns.begin; j < columns.end; ++j) {
            for (Index k = i.begin; k < i.end; ++k) {
                const T known = e_.r(k, j);
                for (Index row = rows_.begin; row < i.begin; ++row) {
                    e_.r(row, j) -= times(e_.first.a(row, k) * e_.a_unit, known);
                    e_.l(row, j) -= times(e_.first.b(row, k) * e_.b_unit, known);
                }
            }
        }
    }

    void spread_to_right(Range known) const {
        for (Index j = known.end; j < columns_.end; ++j) {
            for (Index k = known.begin; k < known.end; ++k) {
                add_column(e_.l, k, e_.second.a(k, j) * e_.a_unit, e_.r, j);
                add_column(e_.l, k, e_.second.b(k, j) * e_.b_unit, e_.l, j);
            }
        }
    }

    void gather_from_above(Range rows, Range columns) const {
        for (Index j = columns.begin; j < columns.end; ++j) {
            for (Index i = rows.begin; i < rows.end; ++i) {
                T sum{};
                for (Index k = rows_.begin; k < rows.begin; ++k)
                    sum += times(conjugate(e_.first.a(k, i)) * e_.a_unit, e_.r(k, j)) +
                           times(conjugate(e_.first.b(k, i)) * e_.b_unit, e_.l(k, j));
                e_.r(i, j) -= sum;
            }
        }
    }

    void spread_to_left(Range known) const {
        for (Index j = columns_.begin; j < known.begin; ++j) {
            for (Index k = known.begin; k < known.end; ++k) {
                add_column(e_.r, k, conjugate(e_.second.a(j, k)) * e_.a_unit, e_.l, j);
                add_column(e_.l, k, conjugate(e_.second.b(j, k)) * e_.b_unit, e_.l, j);
            }
        }
    }

    void add_column(MatrixView<T> from, Index k, T weight, MatrixView<T> to, Index j) const {
        for (Index i = rows_.begin; i < rows_.end; ++i) to(i, j) += times(from(i, k), weight);
    }

    const Sylvester<T>& e_;
    SylvesterJob job_;
    Range rows_;
    Range columns_;
};

template <class T>
struct Problem {
    const Sylvester<T>& equation;
    SylvesterJob job;
    const Kernels<T>& kernels;
    std::atomic<bool> is_in_range{true};
};

// A tile waits for its two neighbours on the side that the solution comes from.
template <class T>
class Job {
public:
    Job(Arena& arena, Scheduler& tasks, Problem<T>& problem)
        : tasks_(tasks),
          problem_(problem),
          e_(problem.equation),
          is_adjoint_(problem.job == SylvesterJob::solve_adjoint),
          rows_(arena, tasks, ceil_div(e_.r.rows, tile)),
          columns_(arena, tasks, ceil_div(e_.r.cols, tile)),
          scratch_(arena, tasks.threads(), product_scratch<T> + product_depth * (tile + 1)) {}

    void submit() {
        const Index down = ceil_div(e_.r.rows, tile);
        const Index across = ceil_div(e_.r.cols, tile);
        for (Index j = 0; j < across; ++j) {
            for (Index i = 0; i < down; ++i) {
                const Range rows = tile_of(e_.first.a, is_adjoint_ ? i : down - 1 - i);
                const Range columns = tile_of(e_.second.a, is_adjoint_ ? across - 1 - j : j);
                tasks_.submit(tile_task, {.writes = {rows_[i], columns_[j]}},
                              [=, this](int worker) { solve(rows, columns, scratch_.of(worker)); });
            }
        }
    }

private:
    static Range tile_of(MatrixView<T> a, Index number) {
        const auto edge = [&](Index i) { return i == 0 ? 0 : block_around(a, std::min(i, a.rows) - 1).end; };
        return {edge(number * tile), edge((number + 1) * tile)};
    }

    void solve(Range rows, Range columns, T* scratch) const {
        const MatrixView<T> c = e_.r.block(rows, columns);
        const MatrixView<T> f = e_.l.block(rows, columns);
        if (is_adjoint_) {
            const Range above{0, rows.begin};
            const Range after{columns.end, e_.r.cols};
            add({e_.first.a.block(above, rows), e_.r.block(above, columns), c, -e_.a_unit, true}, scratch);
            add({e_.first.b.block(above, rows), e_.l.block(above, columns), c, -e_.b_unit, true}, scratch);
            add_scaled(e_.r.block(rows, after), e_.second.a.block(columns, after), e_.a_unit, f, scratch);
            add_scaled(e_.l.block(rows, after), e_.second.b.block(columns, after), e_.b_unit, f, scratch);
        } else {
            const Range below{rows.end, e_.r.rows};
            const Range before{0, columns.begin};
            add({e_.first.a.block(rows, below), e_.r.block(below, columns), c, -e_.a_unit}, scratch);
            add({e_.first.b.block(rows, below), e_.r.block(below, columns), f, -e_.b_unit}, scratch);
            add_scaled(e_.l.block(rows, before), e_.second.a.block(before, columns), e_.a_unit, c, scratch);
            add_scaled(e_.l.block(rows, before), e_.second.b.block(before, columns), e_.b_unit, f, scratch);
        }
        if (!Substitution<T>(e_, problem_.job, rows, columns).run()) problem_.is_in_range = false;
    }

    void add(const Product<T>& product, T* scratch) const {
        if (product.depth() > 0) problem_.kernels.dense.multiply(product, scratch);
    }

    // c += x (unit m), or with m's adjoint in the adjoint equation.
    void add_scaled(MatrixView<T> x, MatrixView<T> m, Real<T> unit, MatrixView<T> c, T* scratch) const {
        for_each_slice({0, x.cols}, product_depth, [&](Range terms) {
            const MatrixView<T> copy{scratch + product_scratch<T>, terms.size(), c.cols, terms.size()};
            for (Index j = 0; j < copy.cols; ++j) {
                for (Index k = terms.begin; k < terms.end; ++k)
                    copy(k - terms.begin, j) = (is_adjoint_ ? conjugate(m(j, k)) : m(k, j)) * unit;
            }
            add({x.column_slice(terms), copy, c}, scratch);
        });
    }

    Scheduler& tasks_;
    Problem<T>& problem_;
    const Sylvester<T>& e_;
    bool is_adjoint_;
    TileHandles rows_;  // of tiles
    TileHandles columns_;
    Scratch<T> scratch_;
};

template <class T>
ThreadCount threads_for(const Sylvester<T>& equation, const Resources& resources) {
    return resources.threads_for(std::min(equation.r.rows, equation.r.cols) / tile);
}

}  // namespace

template <class T>
bool solve_sylvester(const Sylvester<T>& equation, SylvesterJob job, Resources& resources) {
    Problem<T> problem{equation, job, kernels_of<T>(resources.kernels)};
    if (std::max(equation.r.rows, equation.r.cols) > tile &&
        resources.run<Job<T>>(threads_for(equation, resources), problem))
        return problem.is_in_range;
    return Substitution<T>(equation, job, {0, equation.r.rows}, {0, equation.r.cols}).run();
}

template <class T>
Index sylvester_workspace_bytes(Index first_order, Index second_order, const Resources& resources) {
    const Index larger = std::max(first_order, second_order);
    if (larger <= tile) return 0;
    const Sylvester<T> equation{{}, {}, 1, 1, {nullptr, larger, std::min(first_order, second_order), larger},
                                {}};
    Problem<T> problem{equation, SylvesterJob::solve, kernels_of<T>(resources.kernels)};
    return resources.bytes_for<Job<T>>(threads_for(equation, resources), problem);
}

#define INSTANTIATE(T)                                                               \
    template bool solve_sylvester<T>(const Sylvester<T>&, SylvesterJob, Resources&); \
    template Index sylvester_workspace_bytes<T>(Index, Index, const Resources&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
