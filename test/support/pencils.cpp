#include "support/pencils.hpp"

#include <array>
#include <bit>
#include <stdexcept>
#include <string>

#include "support/peers.hpp"

namespace hesstri::support {
namespace {

// What a type needs to know of the precision that it will be rounded to.
struct Limits {
    double largest;
    double smallest;
    double apart;    // a factor by which A and B may differ from 1
    double grading;  // the smallest entry of a graded B
};

// Builds a pencil in double precision, starting from zeros.
template <class W>
class Builder {
public:
    Builder(Index n, std::uint64_t seed, const Limits& limits)
        : n_(n), random_(seed), limits_(limits), a_(n), b_(n) {}

    Pair<W> finish() { return {std::move(a_), std::move(b_)}; }

    void zero() {}
    void identity() { a_ = b_ = Matrix<W>::identity(n_); }

    // Normal entries; B is like the R of such a matrix, and so is well conditioned.
    void random() {
        fill(a_, all(), all());
        for (Index j = 0; j < n_; ++j) {
            fill(b_, {0, j}, {j, j + 1});
            b_(j, j) = std::sqrt(static_cast<double>(n_ - j)) * sign();
        }
    }
    void reduced() { with_band(1); }
    void banded() { with_band(5); }

    // Every third diagonal entry of B is zero.
    void singular_b() {
        random();
        for (Index j = 0; j < n_; j += 3) b_(j, j) = 0;
    }
    void zero_b() { fill(a_, all(), all()); }

    // B = diag(1 ... 1e-11), or 1e-4 in single precision.
    void graded() {
        zero_b();
        for (Index j = 0; j < n_; ++j) b_(j, j) = grade(j);
    }
    void graded_shuffled() {
        graded();
        for (Index j = 1; j < n_; ++j) {
            const Index other = random_.between(0, j);
            std::swap(b_(j, j), b_(other, other));
        }
    }
    void graded_rows() {
        random();
        transform(b_, [&](Index i, Index /*j*/, W x) { return x * grade(i); });
    }
    void graded_columns() {
        random();
        transform(b_, [&](Index /*i*/, Index j, W x) { return x * grade(j); });
    }

    // A = [X Y; Y^H 0] with X positive definite and B = [I 0; 0 0]: a quarter of the eigenvalues
    // are infinite.
    void saddle() {
        const Index m = n_ - n_ / 8;
        Matrix<W> root(m);
        fill(root, {0, m}, {0, m});
        gemm<W>('N', 'C', 1, root.view(), root.view(), 0, a_.view().block({0, m}, {0, m}));
        fill(a_, {0, m}, {m, n_});
        for (Index j = 0; j < m; ++j) {
            for (Index i = j + 1; i < n_; ++i) a_(i, j) = conjugate(a_(j, i));
            a_(j, j) = std::real(a_(j, j));
            b_(j, j) = 1;
        }
    }

    // Hermitian and semidefinite like that, but sparse, and badly scaled on both sides.
    void hermitian_scaled() {
        const Index half = n_ / 2;
        std::vector<double> size(n_);
        for (Index j = 0; j < n_; ++j) {
            size[j] = std::pow(limits_.grading, random_.uniform() * 8 / 11);
            a_(j, j) = random_.normal<double>() * size[j] * size[j];
            b_(j, j) = j < n_ - n_ / 4 ? 1 : 0;
            if (j < half || half == 0) continue;
            a_(j, j - half) = random_.normal<W>() * size[j] * size[j - half];
            a_(j - half, j) = conjugate(a_(j, j - half));
        }
    }

    // Semi-explicit descriptor systems x' = ..., 0 = ... Index 1 solves the constraints for the
    // algebraic variables, index 2 constrains the states only, and index 3 is a constrained
    // mechanical system: positions, velocities and multipliers.
    void descriptor1() {
        zero_b();
        for (Index j = 0; j < n_ - n_ / 4; ++j) b_(j, j) = 1;
    }
    void descriptor2() {
        const Index m = n_ - n_ / 8;
        fill(a_, {0, m}, all());
        fill(a_, {m, n_}, {0, m});
        for (Index j = 0; j < m; ++j) b_(j, j) = 1;
    }
    // Index 2 without a block of zeros, as in a circuit with floating resistors: the algebraic block is
    // singular by cancellation, with half its rank.
    void descriptor2_floating() {
        descriptor1();
        const Index m = n_ - n_ / 4;
        transform(a_, [&](Index i, Index j, W x) {
            if (i < m || j < m) return x;
            return W((i - m) / 2 != (j - m) / 2 ? 0 : (i == j ? 1 : -1));
        });
    }
    void descriptor3() {
        const Index m = (n_ - n_ / 10) / 2;
        fill(a_, {m, 2 * m}, all());
        fill(a_, {2 * m, n_}, {0, m});
        for (Index j = 0; j < m; ++j) a_(j, m + j) = b_(j, j) = b_(m + j, m + j) = 1;
    }

    // First companion forms, A = [-D -K; I 0] and B = [M 0; 0 I], of quadratic problems whose
    // entries span eight orders of magnitude, or three in single precision.
    void quadratic_diagonal() { quadratic(0, 0, 1); }
    void quadratic_sparse() { quadratic(2, 1, 3); }
    void quadratic_dense() { quadratic(n_, n_, n_); }

    // A steel-like beam of cubic finite elements, simply supported, with a damper in the middle.
    // Its stiffness and its mass lie some twenty orders of magnitude apart.
    void quadratic_beam() {
        const Index m = n_ / 2;
        const double h = 2 / static_cast<double>(m + 1);
        const std::array<double, 4> unit{1, h, 1, h};
        constexpr std::array<double, 16> stiffness{12, 6, -12, 6, 6, 4, -6, 2, -12, -6, 12, -6, 6, 2, -6, 4};
        constexpr std::array<double, 16> mass{156, 22, 54,  -13, 22,  4,  13,  -3,
                                              54,  13, 156, -22, -13, -3, -22, 4};
        for (Index first = -1; first < m - 1; first += 2) {
            const double rigidity = 40 * (1 + random_.uniform() / 8);
            for (Index entry = 0; entry < 16; ++entry) {
                const Index i = first + entry / 4;
                const Index j = first + entry % 4;
                if (std::min(i, j) < 0 || std::max(i, j) >= m) continue;
                a_(i, m + j) -= rigidity / (h * h * h) * stiffness[entry] * unit[entry / 4] * unit[entry % 4];
                b_(i, j) += 0.7 * h / 420 * mass[entry] * unit[entry / 4] * unit[entry % 4];
            }
        }
        if (m > 0) a_(m / 2, m / 2) = -5;
        companion_rows();
    }

    // A steel membrane of bilinear elements in SI units, a metre wide, fixed on one edge and damped on the
    // opposite one. Each element has its own thickness. Stiffness and mass are 1e9 or more apart.
    void finite_element() {
        const Index m = n_ / 2;
        const auto width = std::max<Index>(2, std::lround(std::sqrt(m)));
        const double h = 1 / static_cast<double>(width);
        const double modulus = limits_.grading < 1e-8 ? 2e11 : 2e7;
        for (Index corner = -width; corner < m; ++corner) {
            if ((corner + width) % width == width - 1) continue;
            const double thickness = 1e-3 * (1 + random_.uniform());
            for (Index entry = 0; entry < 16; ++entry) {
                const auto node = [&](Index which) { return corner + which % 2 + which / 2 * width; };
                const Index i = node(entry / 4);
                const Index j = node(entry % 4);
                if (std::min(i, j) < 0 || std::max(i, j) >= m) continue;
                const int edges_apart = std::popcount(static_cast<unsigned>(entry / 4 ^ entry % 4));
                a_(i, m + j) -= modulus * thickness * std::array{4, -1, -2}[edges_apart] / 6;
                b_(i, j) += 7800 * thickness * h * h * std::array{4, 2, 1}[edges_apart] / 36;
            }
        }
        for (Index j = std::max<Index>(0, m - width); j < m; ++j) a_(j, j) = -500 * h;
        companion_rows();
    }

    // The extended pencil of a discrete-time Riccati equation, for x' = F x + G u with the cost x^H x + u^H
    // u: A = [F 0 G; -I I 0; 0 0 I] and B = [I 0 0; 0 F^H 0; 0 -G^H 0]. Each input gives an infinite
    // eigenvalue.
    void riccati() {
        const Index m = (n_ - n_ / 9) / 2;
        fill(a_, {0, m}, {0, m});
        fill(a_, {0, m}, {2 * m, n_});
        for (Index i = 0; i < m; ++i) {
            for (Index j = 0; j < n_; ++j) a_(i, j) /= std::sqrt(static_cast<double>(m));
            for (Index j = 0; j < m; ++j) b_(m + j, m + i) = conjugate(a_(i, j));
            for (Index j = 2 * m; j < n_; ++j) b_(j, m + i) = -conjugate(a_(i, j));
            a_(m + i, i) = -1;
            b_(i, i) = 1;
        }
        for (Index j = m; j < n_; ++j) a_(j, j) = 1;
    }

    // Cosines of every size down to 0, and sines too: most of A is tiny or zero.
    void tiny_cosines() {
        random();
        transform(a_, [&](Index /*i*/, Index /*j*/, W x) {
            const double draw = random_.uniform();
            return draw < 0.1
                       ? W{}
                       : (draw < 0.3 ? x
                                     : x * std::pow(limits_.apart, -random_.uniform() * random_.uniform()));
        });
    }

    // Well short of overflow, but not by as much as scaled rotations like to grow.
    void large() { scaled(limits_.apart, limits_.apart); }
    void near_overflow() { scaled(limits_.largest / headroom(), limits_.largest / headroom()); }
    // Twice its largest entry overflows.
    void at_overflow() {
        scaled(limits_.largest * 1e-8, 1);
        for (Index j = 0; j < n_; ++j) a_(j, j) = 0.7 * limits_.largest;
    }
    void near_underflow() { scaled(limits_.smallest * headroom(), limits_.smallest * headroom()); }
    void large_a_small_b() { scaled(limits_.apart, 1 / limits_.apart); }
    void small_a_large_b() { scaled(1 / limits_.apart, limits_.apart); }
    void subnormal() { scaled(limits_.smallest / 64, limits_.smallest / 64); }
    void partly_subnormal() {
        random();
        const auto shrink = [&](Index i, Index j, W x) {
            return i % 3 == 1 || j % 4 == 0 ? x * (limits_.smallest / 512) : x;
        };
        transform(a_, shrink);
        transform(b_, shrink);
    }

    void zero_lines() {
        random();
        transform(a_, [](Index i, Index j, W x) { return i % 5 == 2 || j % 7 == 0 ? W{} : x; });
        transform(b_, [](Index i, Index j, W x) { return i % 4 == 1 || j % 6 == 3 ? W{} : x; });
    }
    // A and B share null vectors on both sides.
    void singular_pencil() {
        random();
        const auto drop = [](Index i, Index j, W x) { return i % 5 == 3 || j % 5 == 1 ? W{} : x; };
        transform(a_, drop);
        transform(b_, drop);
    }

private:
    [[nodiscard]] Range all() const { return {0, n_}; }
    [[nodiscard]] double headroom() const { return 64 * static_cast<double>(n_ + 1); }
    [[nodiscard]] double grade(Index j) const {
        return std::pow(limits_.grading,
                        static_cast<double>(j) / static_cast<double>(std::max<Index>(1, n_ - 1)));
    }
    double sign() { return random_.uniform() < 0.5 ? -1 : 1; }

    void fill(Matrix<W>& m, Range rows, Range columns) {
        for (Index j = columns.begin; j < columns.end; ++j) {
            for (Index i = rows.begin; i < rows.end; ++i) m(i, j) = random_.normal<W>();
        }
    }

    template <class Function>
    void transform(Matrix<W>& m, Function function) {
        for (Index j = 0; j < n_; ++j) {
            for (Index i = 0; i < n_; ++i) m(i, j) = function(i, j, m(i, j));
        }
    }

    void with_band(Index band) {
        random();
        clear_under_band(a_.view(), band);
    }

    void scaled(double a_factor, double b_factor) {
        random();
        for (W& x : a_.entries()) x *= a_factor;
        for (W& x : b_.entries()) x *= b_factor;
    }

    // The arguments are the half bandwidths of M, D and K.
    void quadratic(Index m_band, Index d_band, Index k_band) {
        const Index m = n_ / 2;
        const double span = std::pow(limits_.grading, -8.0 / 11);
        const auto coefficient = [&](Matrix<W>& target, Index offset, Index band, double least) {
            for (Index j = 0; j < m; ++j) {
                for (Index i = std::max<Index>(0, j - band); i <= std::min(m - 1, j + band); ++i) {
                    target(i, offset + j) = random_.normal<W>() * least * std::pow(span, random_.uniform());
                }
            }
        };
        coefficient(b_, 0, m_band, 1 / std::sqrt(span));
        coefficient(a_, 0, d_band, 1 / std::sqrt(span));
        coefficient(a_, m, k_band, 1);
        companion_rows();
    }

    void companion_rows() {
        const Index m = n_ / 2;
        for (Index j = m; j < n_; ++j) a_(j, j < 2 * m ? j - m : j) = b_(j, j) = 1;
    }

    Index n_;
    Random random_;
    Limits limits_;
    Matrix<W> a_;
    Matrix<W> b_;
};

template <class W>
struct Type {
    std::string_view name;
    void (Builder<W>::*build)();
};

#define TYPE(name) \
    Type<W> { #name, &Builder < W> ::name }
template <class W>
constexpr std::array types = {TYPE(random),
                              TYPE(zero),
                              TYPE(identity),
                              TYPE(reduced),
                              TYPE(banded),
                              TYPE(singular_b),
                              TYPE(zero_b),
                              TYPE(graded),
                              TYPE(graded_shuffled),
                              TYPE(graded_rows),
                              TYPE(graded_columns),
                              TYPE(saddle),
                              TYPE(hermitian_scaled),
                              TYPE(descriptor1),
                              TYPE(descriptor2),
                              TYPE(descriptor2_floating),
                              TYPE(descriptor3),
                              TYPE(quadratic_diagonal),
                              TYPE(quadratic_sparse),
                              TYPE(quadratic_dense),
                              TYPE(quadratic_beam),
                              TYPE(finite_element),
                              TYPE(riccati),
                              TYPE(tiny_cosines),
                              TYPE(large),
                              TYPE(near_overflow),
                              TYPE(at_overflow),
                              TYPE(near_underflow),
                              TYPE(large_a_small_b),
                              TYPE(small_a_large_b),
                              TYPE(subnormal),
                              TYPE(partly_subnormal),
                              TYPE(zero_lines),
                              TYPE(singular_pencil)};

template <class T>
Pair<Wide<T>> build(std::string_view type, Index n, std::uint64_t seed) {
    using W = Wide<T>;
    using Numbers = std::numeric_limits<Real<T>>;
    const auto found = std::ranges::find(types<W>, type, &Type<W>::name);
    if (found == types<W>.end())
        throw std::invalid_argument("unknown pencil type '" + std::string(type) + "'");
    constexpr bool single = sizeof(Real<T>) == sizeof(float);
    Builder<W> builder(n, seed,
                       {Numbers::max(), Numbers::min(), single ? 1e30 : 1e290, single ? 1e-4 : 1e-11});
    (builder.*found->build)();
    return builder.finish();
}

}  // namespace

std::vector<std::string_view> pencil_types() {
    std::vector<std::string_view> names(types<double>.size());
    std::ranges::transform(types<double>, names.begin(), &Type<double>::name);
    return names;
}

template <class T>
Pair<T> make_pencil(std::string_view type, Index n, std::uint64_t seed) {
    Pair<Wide<T>> wide = build<T>(type, n, seed);
    triangularize(wide);
    return {Matrix<T>::copy_of(wide.a.view()), Matrix<T>::copy_of(wide.b.view())};
}

template <class T>
Pair<T> make_general_pencil(std::string_view type, Index n, std::uint64_t seed) {
    Pair<Wide<T>> wide = build<T>(type, n, seed);
    if (type == "random") wide.b = build<T>("zero_b", n, ~seed).a;
    return {Matrix<T>::copy_of(wide.a.view()), Matrix<T>::copy_of(wide.b.view())};
}

#define INSTANTIATE(T)                                                       \
    template Pair<T> make_pencil<T>(std::string_view, Index, std::uint64_t); \
    template Pair<T> make_general_pencil<T>(std::string_view, Index, std::uint64_t);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri::support
