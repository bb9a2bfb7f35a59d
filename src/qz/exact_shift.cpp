#include "qz/exact_shift.hpp"

#include "core/uninitialized.hpp"
#include "qz/tuning.hpp"

namespace hesstri {
namespace {

using Complex = std::complex<double>;

// A complex number in one register. With std::complex, the recurrence takes twice as long.
using Parts [[gnu::vector_size(2 * sizeof(double))]] = double;

Parts product(Parts x, double y) { return x * y; }
Parts product(Parts x, Complex y) { return x * y.real() + Parts{x[1], x[0]} * Parts{-y.imag(), y.imag()}; }
Parts absolute(Parts x) { return Parts{std::abs(x[0]), std::abs(x[1])}; }
Complex as_complex(Parts x) { return {x[0], x[1]}; }

// The last rows and columns of a block, scaled. Each column but the last is divided by minus its entry under
// the diagonal of A.
template <class T>
class Tail {
public:
    Tail(MatrixView<T> a, MatrixView<T> b, Range block, const Scales<T>& scales) {
        while (rows_ < std::min(most_rows_for_shift, block.size()) &&
               magnitude(a(block.end - rows_, block.end - rows_ - 1)) * double{scales.a} > safe_small<double>)
            ++rows_;
        const Index first = block.end - rows_;
        for (Index j = 0; j < rows_; ++j) {
            const T* in_a = &a(first, first + j);
            const T* in_b = &b(first, first + j);
            const W unit = j + 1 < rows_ ? quotient(W{-1}, W{in_a[j + 1]} * double{scales.a}) : 1;
            for (Index i = 0; i <= j; ++i) {
                column(j)[i] = {times(W{in_a[i]} * double{scales.a}, unit),
                                times(W{in_b[i]} * double{scales.b}, unit)};
            }
        }
    }

    [[nodiscard]] Index rows() const { return rows_; }

    // Numerator and denominator of Newton's step for the last pivot of A - shift B, in so many last rows.
    // That is the quotient of two leading minors, which Hyman's recurrence gives. Both are 0 if those grow
    // too large.
    std::pair<Complex, Complex> newton_step(Complex shift, Index rows) {
        const Index first = std::max<Index>(0, rows_ - rows);
        Uninitialized<Minor, most_rows_for_shift + 1> minors;
        Minor last = minors[first] = {Parts{1, 0}, Parts{}};
        for (Index j = first; j < rows_; ++j) {
            Minor by_a{};
            Minor by_b{};
            for (Index i = first; i < j; ++i) {
                by_a.add(minors[i], column(j)[i].a);
                by_b.add(minors[i], column(j)[i].b);
            }
            // Only these terms wait for the column before.
            const auto [a, b] = column(j)[j];
            const Complex diagonal = a - as_complex(product(Parts{shift.real(), shift.imag()}, b));
            const Minor own{product(last.value, diagonal),
                            product(last.slope, diagonal) - product(last.value, b)};
            last = minors[j + 1] = {by_a.value - product(by_b.value, shift) + own.value,
                                    by_a.slope - by_b.value - product(by_b.slope, shift) + own.slope};
            if (!last.is_in_range()) return {};
        }
        const Complex value = as_complex(minors[rows_ - 1].value);
        const Complex slope = as_complex(minors[rows_ - 1].slope);
        return {as_complex(product(last.value, value)),
                as_complex(product(last.slope, value) - product(last.value, slope))};
    }

private:
    using W = Wide<T>;

    struct Entry {
        W a;
        W b;
    };

    // With its derivative.
    struct Minor {
        Parts value;
        Parts slope;

        // Neither the next one nor a product of two can overflow.
        [[nodiscard]] bool is_in_range() const {
            const Parts size = absolute(value) + absolute(slope);
            return size[0] + size[1] < 0x1p300;
        }

        void add(const Minor& other, W factor) {
            value += product(other.value, factor);
            slope += product(other.slope, factor);
        }
    };

    Entry* column(Index j) { return &triangle_[j * (j + 1) / 2]; }

    Index rows_ = 1;
    Uninitialized<Entry, most_rows_for_shift*(most_rows_for_shift + 1) / 2> triangle_;
};

// Whether one sweep with the shifts of the last two rows will do. It squares that entry.
template <class T>
bool is_about_to_deflate(MatrixView<T> a, Index i) {
    return magnitude(a(i, i - 1)) <
           16 * std::sqrt(ulp<T>) * std::max(magnitude(a(i, i)), magnitude(a(i - 1, i - 1)));
}

}  // namespace

template <class T>
[[gnu::flatten]] Shift exact_shift(MatrixView<T> a, MatrixView<T> b, Range block, const Shift& start,
                                   const Scales<T>& scales) {
    const double size = 1 + magnitude(start.first);
    const double gap = std::min(magnitude(start.first - start.second), magnitude(start.first));
    if (block.size() < 3 || needs_scaling(gap) || needs_scaling(size) ||
        is_about_to_deflate(a, block.end - start.degree))
        return start;
    Tail<T> tail(a, b, block, scales);
    // The shift is then wrong by the square of that, and two sweeps raise it to the fourth power.
    const double last_step = std::sqrt(std::sqrt(double{ulp<T>})) * gap;
    // A real start could never reach a complex eigenvalue.
    Complex shift = start.first + Complex{0, !is_complex<T> && start.degree == 1 ? 0.35 * gap : 0};
    for (Index k = 0; tail.rows() > 2 && k < most_newton_steps; ++k) {
        const auto [above, below] = tail.newton_step(shift, first_rows_for_shift + k * more_rows_for_shift);
        if (!(magnitude(above) < size * magnitude(below))) break;
        const Complex step = quotient(above, below);
        shift -= step;
        if (magnitude(step) > last_step) continue;
        if (is_complex<T>) return {shift, shift, 1};
        if (std::abs(shift.imag()) <= last_step) return {shift.real(), shift.real(), 1};
        return {shift, conjugate(shift), 2};
    }
    return start;
}

#define INSTANTIATE(T) \
    template Shift exact_shift<T>(MatrixView<T>, MatrixView<T>, Range, const Shift&, const Scales<T>&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
