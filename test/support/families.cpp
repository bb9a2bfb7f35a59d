#include "support/families.hpp"

#include <numbers>

#include "support/peers.hpp"
#include "support/reference.hpp"

namespace hesstri::testing {
namespace {

// The first and second derivatives at m Chebyshev points of [0, 1].
std::array<Matrix<double>, 2> chebyshev_derivatives(Index m) {
    const auto point = [=](Index i) {
        return (1 + std::cos(std::numbers::pi * static_cast<double>(i) / static_cast<double>(m - 1))) / 2;
    };
    const auto weight = [=](Index i) { return (i == 0 || i == m - 1 ? 2.0 : 1.0) * (i % 2 == 0 ? 1 : -1); };
    Matrix<double> first(m);
    for (Index i = 0; i < m; ++i) {
        for (Index j = 0; j < m; ++j) {
            if (j == i) continue;
            first(i, j) = weight(i) / weight(j) / (point(i) - point(j));
            first(i, i) -= first(i, j);
        }
    }
    Matrix<double> second(m);
    gemm<double>('N', 'N', 1, first.view(), first.view(), 0, second.view());
    return {first, second};
}

class Builder {
public:
    // Units differ by up to 2^spread.
    Builder(std::uint64_t seed, int spread) : random_(seed), spread_(spread) {}

    Known<double> finish() { return {"", {std::move(a_), std::move(b_)}, {{}, infinite_}}; }

    // Rayleigh-Benard convection in u, w, T and p by collocation, with L = D^2 - k^2:
    //
    //     A = [L 0 0 -k; 0 L Ra D; 0 I L 0; -k -D 0 0]    B = diag(I, I, I, 0)
    //
    // One missed infinite eigenvalue is a false instability.
    void benard(Index n) {
        constexpr double k = 3.117;
        constexpr double rayleigh = 1708;
        const Index m = n / 4;
        start(4 * m, 2 * m + 6);
        const auto [first, second] = chebyshev_derivatives(m);
        for (Index i = 0; i < m; ++i) {
            for (Index j = 0; j < m; ++j) {
                for (const Index at : {Index{0}, m, 2 * m})
                    a_(at + i, at + j) = second(i, j) - (i == j ? k * k : 0);
                a_(m + i, 3 * m + j) = first(i, j);
                a_(3 * m + i, m + j) = -first(i, j);
            }
            a_(i, 3 * m + i) = a_(3 * m + i, i) = -k;
            a_(m + i, 2 * m + i) = rayleigh;
            a_(2 * m + i, m + i) = b_(i, i) = b_(m + i, m + i) = b_(2 * m + i, 2 * m + i) = 1;
        }
        for (const Index at : {Index{0}, m, 2 * m}) {
            fix_boundary(at);
            fix_boundary(at + m - 1);
        }
    }

    // u'' - c u' = lambda w(x) u by collocation, with u = 0 at one end and u' = 0 at the other.
    void collocation(Index n) {
        start(n, 2);
        const auto [first, second] = chebyshev_derivatives(n);
        const double speed = 8 * random_.uniform();
        for (Index i = 0; i < n; ++i) {
            for (Index j = 0; j < n; ++j)
                a_(i, j) = i == 0 ? first(i, j) : second(i, j) - speed * first(i, j);
            b_(i, i) = i == 0 ? 0 : 1 + static_cast<double>(i) / static_cast<double>(n);
        }
        fix_boundary(n - 1);
    }

    // A chain of masses, with rigid links between random pairs of them. Each link gives a Jordan chain of
    // three infinite eigenvalues.
    //
    //     A = [0 I 0; -K -I C^T; C 0 0]    B = diag(I, I, 0)    K = tridiag(-1, 2, -1)
    void mechanics(Index n) {
        const Index links = n / 9;
        const Index m = (n - links) / 2;
        start(2 * m + links, 3 * links);
        for (Index i = 0; i < m; ++i) {
            a_(i, m + i) = b_(i, i) = b_(m + i, m + i) = 1;
            a_(m + i, m + i) = -1;
            a_(m + i, i) = -2;
            if (i > 0) a_(m + i, i - 1) = a_(m + i - 1, i) = 1;
        }
        const std::vector<Index> masses = random_order(m, random_);
        for (Index end = 0; end < 2 * links; ++end) {
            const Index link = 2 * m + end / 2;
            a_(link, masses[end]) = a_(m + masses[end], link) = end % 2 == 0 ? 1 : -1;
        }
    }

    // The extended pencil of a continuous-time Riccati equation, for a rod that is heated in two places:
    //
    //     A = [F 0 G; -Q -F^T 0; 0 G^T R]    B = diag(I, I, 0)
    void heat_riccati(Index n) {
        constexpr Index inputs = 2;
        const Index m = (n - inputs) / 2;
        start(2 * m + inputs, inputs);
        const auto cells = static_cast<double>(m + 1);
        for (Index i = 0; i <= m; ++i) {
            const double conductance = cells * cells * (1 + random_.uniform() / 4);
            connect(a_, {0, 0}, i - 1, i, m, -conductance);
            connect(a_, {m, m}, i - 1, i, m, conductance);
        }
        for (Index i = 0; i < m; ++i) {
            a_(m + i, i) = -1 / cells;
            b_(i, i) = b_(m + i, m + i) = 1;
        }
        for (Index input = 2 * m; input < 2 * m + inputs; ++input) {
            const Index place = random_.between(0, m - 1);
            a_(place, input) = a_(input, m + place) = cells;
            a_(input, input) = 0.01;
        }
    }

    // Vibrations M x'' + D x' + K x = 0 of a chain whose masses have springs to their two nearest neighbours
    // on each side. Time has a small unit, and every other coordinate has one of its own.
    //
    //     A = [-D -K; I 0]    B = [M 0; 0 I]
    void undamped(Index n) { vibration(n, 0, 0); }
    void damped(Index n) { vibration(n, 0.05, 0); }
    void gyroscopic(Index n) { vibration(n, 0, 0.5); }

    // The same form for dense random D and K, where each equation and each coordinate has a unit of its own.
    void mixed_units(Index n) {
        const Index m = n / 2;
        start(2 * m, 0);
        const double frequency = std::ldexp(1.0, spread_ / 2);
        std::vector<double> units(2 * m);
        for (double& unit : units) unit = std::ldexp(1.0, -static_cast<int>(random_.between(0, spread_)));
        for (Index i = 0; i < m; ++i) {
            for (Index j = 0; j < 2 * m; ++j)
                a_(i, j) = random_.normal<double>() * units[i] * units[m + j % m] * frequency *
                           (j < m ? 1 : frequency);
            b_(i, i) = units[i] * units[m + i];
            a_(m + i, i) = b_(m + i, m + i) = 1;
        }
    }

private:
    void start(Index order, Index infinite) {
        a_ = b_ = Matrix<double>(order);
        infinite_ = infinite;
    }

    void fix_boundary(Index i) {
        for (Index j = 0; j < a_.order(); ++j) a_(i, j) = i == j ? 1 : 0;
        b_(i, i) = 0;
    }

    // Adds a spring between i and j to the block of order m at this corner. An end outside the block is
    // fixed.
    static void connect(Matrix<double>& target, std::array<Index, 2> corner, Index i, Index j, Index m,
                        double strength) {
        for (const Index row : {i, j}) {
            for (const Index column : {i, j}) {
                if (std::min(row, column) >= 0 && std::max(row, column) < m)
                    target(corner[0] + row, corner[1] + column) += row == column ? strength : -strength;
            }
        }
    }

    void vibration(Index n, double damping, double spin) {
        const Index m = n / 2;
        start(2 * m, 0);
        const double frequency = std::ldexp(1.0, static_cast<int>(random_.between(spread_ / 2, spread_)));
        for (Index i = 0; i <= m; ++i) {
            for (const Index reach : {1, 2})
                connect(a_, {0, m}, i - reach, i, m, -frequency * frequency * (0.5 + random_.uniform()));
            connect(a_, {0, 0}, i - 1, i, m, -damping * frequency * random_.uniform());
            connect(b_, {0, 0}, i - 1, i, m, -0.1 * random_.uniform());
        }
        for (Index i = 0; i < m; ++i) {
            b_(i, i) += 1 + random_.uniform();
            a_(m + i, i) = b_(m + i, m + i) = 1;
            if (i == 0) continue;
            a_(i, i - 1) += spin * frequency;
            a_(i - 1, i) -= spin * frequency;
        }
        const auto exponent = [&](Index i) { return i % m % 2 == 0 ? 0 : -spread_ / 2; };
        for (Matrix<double>* matrix : {&a_, &b_}) {
            for (Index j = 0; j < 2 * m; ++j) {
                for (Index i = 0; i < m; ++i)
                    (*matrix)(i, j) = std::ldexp((*matrix)(i, j), exponent(i) + exponent(j));
            }
        }
    }

    Random random_;
    int spread_;
    Matrix<double> a_;
    Matrix<double> b_;
    Index infinite_ = 0;
};

using Build = void (Builder::*)(Index);

// Null for a type of pencils.cpp.
Build builder_of(std::string_view family) {
    constexpr std::array<Build, application_families.size()> builders = {
        &Builder::benard, &Builder::collocation, &Builder::mechanics,  &Builder::heat_riccati,
        &Builder::damped, &Builder::undamped,    &Builder::gyroscopic, &Builder::mixed_units};
    const auto found = std::ranges::find(application_families, family);
    return found != application_families.end() ? builders[found - application_families.begin()] : nullptr;
}

// These follow from the blocks that pencils.cpp fills.
Index infinite_in_type(std::string_view type, Index n) {
    if (type == "saddle" || type == "descriptor2") return 2 * (n / 8);
    if (type == "hermitian_scaled" || type == "descriptor1") return n / 4;
    if (type == "descriptor2_floating") return n / 4 + n / 8;
    if (type == "descriptor3") return 3 * (n - (n - n / 10) / 2 * 2);
    if (type == "riccati") return n - (n - n / 9) / 2 * 2;
    return 0;
}

template <class To, class From>
Pair<To> converted(const Pair<From>& pencil) {
    return {Matrix<To>::copy_of(pencil.a.view()), Matrix<To>::copy_of(pencil.b.view())};
}

}  // namespace

template <class T>
Known<T> counted_member(std::string_view family, Index n, std::uint64_t seed) {
    Known<T> member;
    if (const Build build = builder_of(family)) {
        Builder builder(seed, sizeof(Real<T>) == sizeof(float) ? 4 : 12);
        (builder.*build)(n);
        const Known<double> built = builder.finish();
        member = {"", converted<T>(built.pencil), built.truth};
    } else {
        member = {"", make_general_pencil<T>(family, n, seed), {{}, infinite_in_type(family, n)}};
    }
    member.name = text(precision_letter<T>, ' ', family, " n=", member.pencil.a.order(), " seed=", seed);
    return member;
}

template <class T>
Known<T> known_member(std::string_view family, Index n, std::uint64_t seed) {
    Known<T> member = counted_member<T>(family, n, seed);
    Truth& truth = member.truth;
    // The builders' pencils are real, which costs less.
    truth.values = builder_of(family) != nullptr
                       ? exact_eigenvalues(converted<double>(counted_member<Real<T>>(family, n, seed).pencil),
                                           truth.infinite)
                       : exact_eigenvalues(converted<Wide<T>>(member.pencil), truth.infinite);
    if (4 * std::ssize(truth.values) < 3 * (member.pencil.a.order() - truth.infinite))
        throw std::runtime_error(
            text(member.name, ": only ", truth.values.size(), " eigenvalues have settled"));
    return member;
}

#define INSTANTIATE(T)                                                           \
    template Known<T> counted_member<T>(std::string_view, Index, std::uint64_t); \
    template Known<T> known_member<T>(std::string_view, Index, std::uint64_t);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri::testing
