// Back substitution in a few rows, one vector at a time, in double precision.
#pragma once

#include "eigenvectors/substitution.hpp"

namespace hesstri {

// No entry of a vector is left larger than this. What is added up from such entries cannot overflow, and nor
// can its quotient by a pivot.
template <class T>
constexpr double largest_component = sizeof(Real<T>) == sizeof(float) ? 0x1p60 : 0x1p500;

constexpr Index leaf_rows = 12;

template <class T>
class Leaf {
public:
    static constexpr Index most = leaf_rows + 1;

    Leaf(const Form<T>& form, Range rows) : rows_(rows) {
        for (Index j = 0; j < rows.size(); ++j) {
            for (Index i = 0; i <= j; ++i) {
                s_[j][i] = form.entry(form.s, rows.begin + i, rows.begin + j);
                p_[j][i] = form.entry(form.p, rows.begin + i, rows.begin + j);
            }
            closes_pair_[j] = form.edge(rows.begin + j) != rows.begin + j;
            if (closes_pair_[j]) s_[j - 1][j] = form.entry(form.s, rows.begin + j, rows.begin + j - 1);
        }
    }

    // Turns the right side x into the solution. An eigenvector begins with its own block, if that lies here.
    // Returns the factor that it has put on x to keep it in range. V is real only if the vector is.
    template <class V>
    double solve(const Wanted& wanted, RightSides sides, V* x) const {
        const Shifted<V> m{*this, narrow<V>(wanted.alpha), wanted.beta};
        const bool is_eigenvector = sides == RightSides::none;
        double factor = 1;
        for (Index end = (is_eigenvector ? std::min(rows_.end, wanted.block.end) : rows_.end) - rows_.begin;
             end > 0;) {
            const bool is_pair = !is_complex<T> && closes_pair_[end - 1];
            const Index i = end - (is_pair ? 2 : 1);
            const bool is_own = rows_.begin + i == wanted.block.begin;
            if (is_own && is_eigenvector) {
                is_pair ? start_pair(m, i, x + i) : void(x[i] = 1);
            } else {
                const double least =
                    is_eigenvector ? wanted.least_pivot
                                   : std::max(safe_small<double>, wanted.least_pivot * size_of({i, end}));
                const Pivoting pivots{least, sides == RightSides::leaving_small, is_own};
                is_pair ? solve_pair(m, i, x + i, pivots)
                        : void(x[i] = times(x[i], pivots.last_inverse(m(i, i))));
                factor *= keep_in_range(x, std::max(magnitude(x[i]), magnitude(x[end - 1])));
            }
            for (; end > i; --end) {
                const V for_s = x[end - 1] * m.beta;
                const V for_p = times(x[end - 1], m.alpha);
                for (Index k = 0; k < i; ++k)
                    x[k] += multiple(for_p, p_[end - 1][k]) - multiple(for_s, s_[end - 1][k]);
            }
        }
        return factor;
    }

private:
    using W = Wide<T>;

    template <class V>
    static V narrow(std::complex<double> x) {
        if constexpr (is_complex<V>) {
            return x;
        } else {
            return x.real();
        }
    }

    template <class V>
    static V multiple(V x, W entry) {
        if constexpr (is_complex<W>) {
            return times(x, entry);
        } else {
            return x * entry;
        }
    }

    template <class V>
    struct Shifted {
        const Leaf& leaf;
        V alpha;
        double beta;

        V operator()(Index i, Index j) const {
            return i > j ? V{leaf.s_[j][i] * beta} : leaf.s_[j][i] * beta - multiple(alpha, leaf.p_[j][i]);
        }
    };

    // A pivot's square is in range.
    template <class V>
    static V inverse_of(V pivot) {
        return is_complex<V> ? conjugate(pivot) / abs_squared(pivot) : V{1 / std::real(pivot)};
    }

    // For one block.
    struct Pivoting {
        double least;
        bool leaves_small;
        bool leaves_last;

        template <class V>
        [[nodiscard]] V last_inverse(V pivot) const {
            if (leaves_last) return 0;
            if (sum_of_parts(pivot) < least) return leaves_small ? 0 : 1 / least;
            return inverse_of(pivot);
        }
    };

    [[nodiscard]] double size_of(Range block) const {
        const Index first = block.begin;
        const Index last = block.end - 1;
        return std::max({magnitude(s_[first][first]), magnitude(s_[last][last]), magnitude(s_[first][last]),
                         magnitude(s_[last][first]), magnitude(p_[first][first]), magnitude(p_[last][last])});
    }

    // The null vector of the block, from its larger row. Its larger entry is 1.
    template <class V>
    static void start_pair(const Shifted<V>& m, Index i, V* x) {
        const auto sum_of = [&](Index row) { return sum_of_parts(m(row, i)) + sum_of_parts(m(row, i + 1)); };
        const Index row = sum_of(i) > sum_of(i + 1) ? i : i + 1;
        const std::array<V, 2> null{m(row, i + 1), -m(row, i)};
        Index unit = sum_of_parts(m(i + 1, i)) >= sum_of_parts(m(i + 1, i + 1)) ? 1 : 0;
        if (sum_of_parts(null[unit]) < sum_of_parts(null[1 - unit]) / 4) unit = 1 - unit;
        x[1 - unit] = null[unit] != V{} ? quotient(null[1 - unit], null[unit]) : V{};
        x[unit] = 1;
    }

    // With complete pivoting.
    template <class V>
    static void solve_pair(const Shifted<V>& m, Index i, V* x, const Pivoting& pivots) {
        const std::array<V, 4> entries{m(i, i), m(i + 1, i), m(i, i + 1), m(i + 1, i + 1)};
        const auto larger = [&](unsigned one, unsigned other) {
            return sum_of_parts(entries[other]) > sum_of_parts(entries[one]) ? other : one;
        };
        const unsigned pivot = larger(larger(0, 1), larger(2, 3));
        if (sum_of_parts(entries[pivot]) < pivots.least) {
            for (const int k : {0, 1}) x[k] = pivots.leaves_small ? V{} : x[k] / pivots.least;
            return;
        }
        const unsigned row = pivot & 1U;
        const V inverse = inverse_of(entries[pivot]);
        const V below = times(entries[pivot ^ 1U], inverse);
        const V beside = times(entries[pivot ^ 2U], inverse);
        const V last = pivots.last_inverse(entries[pivot ^ 3U] - times(below, entries[pivot ^ 2U]));
        const V second = times(x[1 - row] - times(below, x[row]), last);
        const V first = times(x[row], inverse) - times(beside, second);
        x[pivot / 2] = first;
        x[1 - pivot / 2] = second;
    }

    template <class V>
    double keep_in_range(V* x, double size) const {
        if (size <= largest_component<T>) return 1;
        const double factor = normalizer(size);
        for (Index i = 0; i < rows_.size(); ++i) x[i] *= factor;
        return factor;
    }

    Range rows_;
    std::array<std::array<W, most>, most> s_;  // by columns
    std::array<std::array<W, most>, most> p_;
    std::array<bool, most> closes_pair_;
};

}  // namespace hesstri
