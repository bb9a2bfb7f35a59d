// M = (A - shift B)^-1 B has the eigenvalues 1 / (lambda - shift). Elimination makes it Hessenberg, Hyman's
// recurrence gives its characteristic polynomial, and Aberth's iteration takes LAPACK's values to the roots.
#include "support/reference.hpp"

#include "support/double_double.hpp"

namespace hesstri::testing {
namespace {

using namespace support;
using Complex = std::complex<double>;

template <class W>
using Extended = std::conditional_t<is_complex<W>, DoubledComplex, Doubled>;

template <class X, class Y>
[[gnu::always_inline]] inline void add_products(Range rows, const X* x, Y factor, Y* y) {
    for (Index i = rows.begin; i < rows.end; ++i) y[i] = y[i] + x[i] * factor;
}

#ifdef __x86_64__
// The same bits, without a call for each fused multiply-add.
template <class X, class Y>
[[gnu::target("avx2,fma")]] void add_products_with_fma(Range rows, const X* x, Y factor, Y* y) {
    add_products(rows, x, factor, y);
}
#endif

// y += x factor, over these rows.
template <class X, class Y>
void add_multiple(Range rows, const X* x, Y factor, Y* y) {
    if (factor.size() == 0) return;
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        return add_products_with_fma(rows, x, factor, y);
#endif
    add_products(rows, x, factor, y);
}

// Scales the rows of both matrices by powers of two, and transposes them.
template <class W>
void equilibrate_and_transpose(Pair<W>& pencil) {
    const Index n = pencil.a.order();
    const auto largest = [](const Matrix<W>& m) {
        return largest_magnitude(m.entries().data(), std::ssize(m.entries()));
    };
    const double weight = largest(pencil.a) / largest(pencil.b);
    Pair<W> result = pencil;
    for (Index i = 0; i < n; ++i) {
        double size = 0;
        for (Index j = 0; j < n; ++j) size += magnitude(pencil.a(i, j)) + weight * magnitude(pencil.b(i, j));
        const double factor = std::ldexp(1.0, -std::ilogb(size));
        for (Index j = 0; j < n; ++j) {
            result.a(j, i) = pencil.a(i, j) * factor;
            result.b(j, i) = pencil.b(i, j) * factor;
        }
    }
    pencil = std::move(result);
}

// LAPACK's finite values, the smallest first.
template <class W>
Spectrum first_guesses(const Pair<W>& pencil, Index infinite) {
    Schur<W> s(Decomposition<W>::trivial(pencil));
    Solver<W> lapack(Way::lapack);
    lapack(s.ggev('N', 'N'));
    Spectrum values = s.spectrum();
    std::erase_if(values, [](Complex x) { return !std::isfinite(std::abs(x)); });
    std::ranges::sort(values, {}, [](Complex x) { return std::abs(x); });
    values.resize(std::min(std::ssize(values), pencil.a.order() - infinite));
    return values;
}

// Swaps the largest entry of column j from row `first` on into that row, and returns where it was.
template <class X>
Index pivot(Matrix<X>& m, Index first, Index j) {
    const X* column = &m(0, j);
    const Index row = std::ranges::max_element(column + first, column + m.order(), {}, &X::size) - column;
    for (Index k = 0; k < m.order(); ++k) std::swap(m(first, k), m(row, k));
    return row;
}

// The rows of column j from `first` on, without the zeros at their end.
template <class X>
Range nonzero_rows(const Matrix<X>& m, Index first, Index j) {
    Range rows{first, m.order()};
    while (!rows.empty() && m(rows.end - 1, j).size() == 0) --rows.end;
    return rows;
}

template <class W, class X = Extended<W>>
Matrix<X> shifted_and_inverted(const Pair<W>& pencil, double shift) {
    const Index n = pencil.a.order();
    Matrix<X> lu = Matrix<X>::copy_of(pencil.a.view());
    Matrix<X> m = Matrix<X>::copy_of(pencil.b.view());
    for (Index j = 0; j < n; ++j) add_multiple({0, n}, &m(0, j), X(Doubled(-shift)), &lu(0, j));
    for (Index j = 0; j < n; ++j) {
        const Index row = pivot(lu, j, j);
        const Range below = nonzero_rows(lu, j + 1, j);
        const X reciprocal = inverse(lu(j, j));
        for (Index k = 0; k < n; ++k) {
            std::swap(m(j, k), m(row, k));
            m(j, k) = m(j, k) * reciprocal;
            add_multiple(below, &lu(0, j), -m(j, k), &m(0, k));
            if (k <= j) continue;
            lu(j, k) = lu(j, k) * reciprocal;
            add_multiple(below, &lu(0, j), -lu(j, k), &lu(0, k));
        }
    }
    for (Index j = n - 1; j > 0; --j) {
        Range above{0, j};
        while (!above.empty() && lu(above.begin, j).size() == 0) ++above.begin;
        for (Index k = 0; k < n; ++k) add_multiple(above, &lu(0, j), -m(j, k), &m(0, k));
    }
    return m;
}

// Leaves the multipliers under the subdiagonal.
template <class X>
void make_hessenberg(Matrix<X>& m) {
    const Index n = m.order();
    for (Index j = 0; j + 2 < n; ++j) {
        const Index row = pivot(m, j + 1, j);
        for (Index i = 0; i < n; ++i) std::swap(m(i, j + 1), m(i, row));
        const Range below = nonzero_rows(m, j + 2, j);
        const X reciprocal = inverse(m(j + 1, j));
        for (Index i = below.begin; i < below.end; ++i) m(i, j) = m(i, j) * reciprocal;
        for (Index k = j + 1; k < n; ++k) add_multiple(below, &m(0, j), -m(j + 1, k), &m(0, k));
        for (Index k = below.begin; k < below.end; ++k) add_multiple({0, n}, &m(0, k), m(k, j), &m(0, j + 1));
    }
}

// p'(mu) / p(mu) for p(mu) = det(H - mu I). The vector x ends in 1, and makes all rows of (H - mu I) x zero
// but the first, which is then a multiple of p. A zero on the subdiagonal counts as far under rounding.
template <class X, class Y>
Complex logarithmic_derivative(const Matrix<X>& h, Y mu) {
    std::vector<Y> sums(h.order());
    std::vector<Y> slopes(h.order());
    Y x = Doubled(1);
    Y slope;
    for (Index j = h.order() - 1;; --j) {
        add_multiple({0, j + 1}, &h(0, j), x, sums.data());
        add_multiple({0, j + 1}, &h(0, j), slope, slopes.data());
        sums[j] = sums[j] + -mu * x;
        slopes[j] = slopes[j] + -(mu * slope + x);
        if (j == 0) return Complex(slopes[0].rounded()) / Complex(sums[0].rounded());
        const double least = 1e-40 * mu.size();
        const X divisor = -inverse(h(j, j - 1).size() > least ? h(j, j - 1) : X(Doubled(least)));
        x = divisor * sums[j];
        slope = divisor * slopes[j];
        if (x.size() + slope.size() < 1e60) continue;
        const Doubled unit = normalizer(x.size() + slope.size());
        for (Y* y : {&x, &slope}) *y = unit * *y;
        for (Index i = 0; i < j; ++i) {
            sums[i] = unit * sums[i];
            slopes[i] = unit * slopes[i];
        }
    }
}

// Newton's step for det(A - lambda B) = (lambda - shift)^n p(mu), up to a constant.
template <class X>
Complex newton_step(const Matrix<X>& h, double shift, const DoubledComplex& lambda) {
    const DoubledComplex mu = inverse(lambda + Doubled(-shift));
    const Complex ratio = [&] {
        if constexpr (std::is_same_v<X, Doubled>) {
            if (mu.im.size() == 0) return logarithmic_derivative(h, mu.re);
        }
        return logarithmic_derivative(h, mu);
    }();
    if (std::isinf(std::abs(ratio))) return 0;
    return 1.0 / (mu.rounded() * (static_cast<double>(h.order()) - mu.rounded() * ratio));
}

// Refines values[i], which the others repel so that no two find the same root. Returns whether the next step
// would be far under an ulp.
template <class X>
bool refine(const Matrix<X>& h, double shift, Spectrum& values, Index i, bool is_real) {
    constexpr int most_steps = 12;
    DoubledComplex lambda = values[i];
    for (int steps = 0; steps < most_steps; ++steps) {
        Complex repulsion = 0;
        double crowding = 1 / std::abs(values[i]);
        for (Index k = 0; k < std::ssize(values); ++k) {
            if (k == i) continue;
            repulsion += 1.0 / (values[i] - values[k]);
            crowding += 1 / magnitude(values[i] - values[k]);
        }
        const Complex newton = newton_step(h, shift, lambda);
        const Complex step = newton / (1.0 - newton * (is_real ? repulsion.real() : repulsion));
        if (!std::isfinite(std::abs(step) + crowding)) return false;
        lambda = lambda + DoubledComplex(-step);
        values[i] = lambda.rounded();
        const double size = std::max(std::abs(step), std::abs(newton));
        if (size * crowding < 1e-3 && size * size * crowding < 1e-19 * std::abs(values[i])) return true;
    }
    return false;
}

}  // namespace

template <class W>
Spectrum exact_eigenvalues(const Pair<W>& pencil, Index infinite) {
    Pair<W> scaled = pencil;
    for (int pass = 0; pass < 6; ++pass) equilibrate_and_transpose(scaled);
    Spectrum values = first_guesses(scaled, infinite);
    if (values.empty()) return {};
    const double shift = 0.7318 * std::abs(values[values.size() / 2]);
    auto h = shifted_and_inverted(scaled, shift);
    make_hessenberg(h);
    Spectrum exact;
    for (Index i = 0; i < std::ssize(values); ++i) {
        const double side = is_complex<W> ? 1 : values[i].imag();
        if (side < 0 || !refine(h, shift, values, i, side == 0) || std::abs(values[i]) < 1e-14 * shift)
            continue;
        if (is_complex<W> || side == 0) {
            exact.push_back(values[i]);
        } else if (std::abs(values[i].imag()) > ulp<W> * std::abs(values[i])) {
            exact.insert(exact.end(), {values[i], std::conj(values[i])});
        }
    }
    return exact;
}

template Spectrum exact_eigenvalues(const Pair<double>&, Index);
template Spectrum exact_eigenvalues(const Pair<Complex>&, Index);

}  // namespace hesstri::testing
