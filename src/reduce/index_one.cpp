#include "reduce/index_one.hpp"

#include <bitset>

#include "reduce/thresholds.hpp"
#include "schedule/stop.hpp"

namespace hesstri {
namespace {

constexpr Index largest_order = Index{1} << 17;

// The elimination skips runs of so many zeros: the blocks of real pencils are sparse.
constexpr Index run = 16;

// The block, in the first rows of B's zero columns. Each column is scaled by the largest entry of A's.
template <class T>
class AlgebraicBlock {
public:
    AlgebraicBlock(MatrixView<T> a, MatrixView<T> b) : b_(b) {
        for (Index j = 0; j < b.cols; ++j) is_algebraic_[j] = b(j, j) == T{};
        for (Index j = after(-1); j < b.cols; j = after(j)) {
            const Real<T> scale = normalizer(largest_magnitude(a.column(j), a.rows));
            order_ = 0;
            for (Index i = after(-1); i < b.cols; i = after(i)) b(order_++, j) = a(i, j) * scale;
        }
    }
    ~AlgebraicBlock() {
        for (Index j = after(-1); j < b_.cols; j = after(j)) std::fill_n(b_.column(j), order_, T{});
    }
    AlgebraicBlock(const AlgebraicBlock&) = delete;
    AlgebraicBlock& operator=(const AlgebraicBlock&) = delete;

    bool has_clear_pivots(double budget) {
        Index step = 0;
        for (Index j = after(-1); j < b_.cols; j = after(j), ++step) {
            T* x = b_.column(j);
            const Index pivot =
                std::max_element(x + step, x + order_, [](T p, T q) { return magnitude(p) < magnitude(q); }) -
                x;
            if (!(magnitude(x[pivot]) >= least_pivot<Real<T>>(order_))) return false;
            budget -= static_cast<double>(eliminate(j, step, pivot));
            if (budget < 0 || is_stopped()) return false;
        }
        return true;
    }

private:
    // The next algebraic index, or the order of B.
    [[nodiscard]] Index after(Index j) const {
        for (++j; j < b_.cols && !is_algebraic_[j];) ++j;
        return j;
    }

    // Returns the multiply-adds that it took.
    Index eliminate(Index column, Index step, Index pivot) {
        T* x = b_.column(column);
        std::swap(x[step], x[pivot]);
        const T inverse = conjugate(x[step]) / abs_squared(x[step]);
        std::array<std::uint16_t, largest_order / run> runs;  // those that hold anything
        Index count = 0;
        for_each_slice({step + 1, order_}, run, [&](Range rows) {
            if (std::any_of(x + rows.begin, x + rows.end, [](T entry) { return entry != T{}; }))
                runs[count++] = static_cast<std::uint16_t>(rows.begin / run);
        });
        Index work = 0;
        for (Index j = after(column); j < b_.cols; j = after(j)) {
            T* y = b_.column(j);
            const T factor = times(std::exchange(y[pivot], y[step]), inverse);
            if (!is_worth_eliminating(factor)) continue;
            for (Index k = 0; k < count; ++k) {
                const Index end = std::min(order_, (runs[k] + 1) * run);
                for (Index i = std::max(step + 1, runs[k] * run); i < end; ++i) y[i] -= times(factor, x[i]);
            }
            work += count * run;
        }
        return work;
    }

    MatrixView<T> b_;
    std::bitset<largest_order> is_algebraic_;
    Index order_ = 0;
};

}  // namespace

template <class T>
bool has_index_one(MatrixView<T> a, MatrixView<T> b) {
    return a.rows <= largest_order && AlgebraicBlock<T>(a, b).has_clear_pivots(elimination_budget(a.rows));
}

#define INSTANTIATE(T) template bool has_index_one<T>(MatrixView<T>, MatrixView<T>);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
