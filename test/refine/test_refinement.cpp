// xGGEVXX: its contract, and pencils whose eigenvalues are multiple, close or meaningless.
#include <cfenv>

#include "solve/drivers.hpp"

namespace hesstri::testing {
namespace {

using Complex = std::complex<double>;

constexpr double infinity = std::numeric_limits<double>::infinity();

template <class T>
bool has_exact_conjugates(const Schur<T>& s) {
    for (std::size_t j = 0; !is_complex<T> && j < s.alpha.size(); ++j) {
        if (s.alphai[j] == T{}) continue;
        if (std::real(s.alphai[j]) < 0 || s.numerator(j + 1) != std::conj(s.numerator(j)) ||
            s.beta[j + 1] != s.beta[j])
            return false;
        ++j;
    }
    return true;
}

TEST(the_contract_holds_for_every_type) {
    for_every_type(100, []<class T>(const Pair<T>& pencil, Way way, const std::string& what) {
        for (const char refine : {'n', 'R'}) {
            Schur<T> s = start(pencil, 1);
            const Pair<T> before{s.a, s.b};
            std::feclearexcept(FE_ALL_EXCEPT);
            EXPECT(call(way, s, s.ggevxx('V', 'V', refine)) == 0, what);
            EXPECT(std::fetestexcept(FE_INVALID | FE_DIVBYZERO) == 0, what, ' ', refine);
            EXPECT(same_bits(s.a, before.a) && same_bits(s.b, before.b), what);
            EXPECT(std::ranges::all_of(s.ferr, [](double radius) { return radius >= 0; }), what);
            EXPECT(refine == 'n' || has_exact_conjugates(s), what);
            expect_small_residuals(pencil, s, what + refine);
            if (refine == 'R') continue;
            Schur<T> plain = start(pencil, 1);
            EXPECT(call(way, plain, plain.ggev()) == 0 && same_eigenvalues(plain, s), what);
        }
    });
}

// A block diagonal pencil of small integers and a few more bits, so that hiding it rounds nothing.
class Canonical {
public:
    // Of this length, for a real eigenvalue or infinity.
    Canonical& chain(double value, Index length) {
        for (Index k = 0; k < length; ++k) {
            const bool is_finite = value != infinity;
            entries_.push_back({rows_, columns_, is_finite ? value : 1, is_finite ? 1.0 : 0});
            if (k > 0) entries_.push_back({rows_ - 1, columns_, is_finite ? 1.0 : 0, is_finite ? 0 : 1.0});
            ++rows_, ++columns_;
        }
        values_.emplace_back(value);
        return *this;
    }

    // Couples the latest row to an earlier one, which changes no eigenvalue.
    Canonical& link(Index distance) {
        entries_.push_back({rows_ - 1 - distance, columns_ - 1, 1, 0});
        return *this;
    }

    // A chain of two that a change of its corner has parted into value +- gap. The gap is real or imaginary.
    Canonical& parted(double value, Complex gap) {
        entries_.insert(entries_.end(), {{rows_, columns_, value, 1},
                                         {rows_, columns_ + 1, 1, 0},
                                         {rows_ + 1, columns_, (gap * gap).real(), 0},
                                         {rows_ + 1, columns_ + 1, value, 1}});
        rows_ += 2, columns_ += 2;
        values_.insert(values_.end(), {value + gap, value - gap});
        return *this;
    }

    // A chain for a value and its conjugate.
    Canonical& pairs(Complex value, Index length) {
        for (Index k = 0; k < length; ++k, rows_ += 2, columns_ += 2) {
            for (const Index i : {0, 1}) {
                entries_.push_back({rows_ + i, columns_ + i, value.real(), 1});
                entries_.push_back({rows_ + i, columns_ + 1 - i, (i == 0 ? 1 : -1) * value.imag(), 0});
                if (k > 0) entries_.push_back({rows_ + i - 2, columns_ + i, 1, 0});
            }
        }
        values_.insert(values_.end(), {value, std::conj(value)});
        return *this;
    }

    // Kronecker's blocks with so many rows and one more column, and the other way round.
    Canonical& singular(Index wide, Index tall) {
        for (Index k = 0; k < wide; ++k, ++rows_, ++columns_)
            entries_.insert(entries_.end(), {{rows_, columns_, 1, 0}, {rows_, columns_ + 1, 0, 1}});
        ++columns_;
        for (Index k = 0; k < tall; ++k, ++rows_, ++columns_)
            entries_.insert(entries_.end(), {{rows_, columns_, 1, 0}, {rows_ + 1, columns_, 0, 1}});
        ++rows_;
        return *this;
    }

    // Rows are added to rows, and columns to columns.
    template <class T>
    [[nodiscard]] Pair<T> hidden(std::uint64_t seed) const {
        Pair<T> pencil{Matrix<T>(rows_), Matrix<T>(rows_)};
        for (const Entry& e : entries_) {
            pencil.a(e.row, e.column) = static_cast<Real<T>>(e.a);
            pencil.b(e.row, e.column) = static_cast<Real<T>>(e.b);
        }
        Random random(seed);
        for (Index step = 0; step < 4 * rows_; ++step) {
            const Index from = random.between(0, rows_ - 1);
            const Index to = (from + random.between(1, rows_ - 1)) % rows_;
            const Real<T> sign = random.uniform() < 0.5 ? 1 : -1;
            for (Matrix<T>* m : {&pencil.a, &pencil.b}) {
                for (Index k = 0; k < rows_; ++k)
                    step % 2 == 0 ? (*m)(to, k) += sign * (*m)(from, k) : (*m)(k, to) += sign * (*m)(k, from);
            }
        }
        return pencil;
    }

    // Whether hiding has rounded nothing after all. Double precision has bits to spare for single.
    template <class T>
    [[nodiscard]] bool is_exact(const Pair<T>& pencil, std::uint64_t seed) const {
        const Pair<double> wide = hidden<double>(seed);
        for (Index k = 0; k < rows_ * rows_; ++k) {
            if (std::real(pencil.a(k % rows_, k / rows_)) != wide.a(k % rows_, k / rows_)) return false;
        }
        return true;
    }

    // Whether a true eigenvalue lies within the radius.
    template <class T>
    [[nodiscard]] bool is_within(const Schur<T>& s, Index j) const {
        return std::ranges::any_of(values_, [&](Complex value) {
            return (s.beta[j] == T{} ? 1 / std::abs(value) : std::abs(s.spectrum()[j] - value)) <= s.ferr[j];
        });
    }

    [[nodiscard]] const Spectrum& values() const { return values_; }

private:
    struct Entry {
        Index row;
        Index column;
        double a;
        double b;
    };

    std::vector<Entry> entries_;
    Spectrum values_;
    Index rows_ = 0;
    Index columns_ = 0;
};

// Calls visit(result, its description, whether it is refined) for several pencils of this form.
template <class T, class Visit>
void expect_true_radii(const Canonical& form, const std::string& name, Visit visit) {
    const std::uint64_t first = from_environment("HESSTRI_TEST_SEED", 1);
    for (std::uint64_t seed = first; seed < first + from_environment("HESSTRI_TEST_CASES", 25); ++seed) {
        const Pair<T> pencil = form.hidden<T>(seed);
        for (const char refine : {'N', 'R'}) {
            const std::string what = text(precision_letter<T>, ' ', name, " seed=", seed, ' ', refine);
            Schur<T> s = start(pencil);
            EXPECT(Solver<T>()(s.ggevxx('V', 'V', refine)) == 0, what);
            expect_small_residuals(pencil, s, what);
            for (Index j = 0; j < s.a.order(); ++j)
                EXPECT(std::isinf(s.ferr[j]) || form.is_within(s, j), what, ": ", s.spectrum()[j], " +- ",
                       s.ferr[j]);
            visit(s, what, refine == 'R');
        }
    }
}

// The results within this share of a value.
template <class T>
Index count_near(const Schur<T>& s, Complex value, double share) {
    return std::ranges::count_if(s.spectrum(),
                                 [&](Complex x) { return std::abs(x - value) <= share * std::abs(value); });
}

TEST(a_defective_eigenvalue_gets_a_true_radius_and_a_simple_one_beside_it_its_last_digits) {
    for_each_precision([]<class T>(T) {
        for (const Index length : {2, 3, 5}) {
            for (const Canonical& chains :
                 {Canonical().chain(1, length), Canonical().chain(0, length).chain(0, 2),
                  Canonical().chain(infinity, length).chain(infinity, 1),
                  Canonical().pairs({1, 2}, length)}) {
                expect_true_radii<T>(Canonical(chains).chain(-3, 1),
                                     text(chains.values()[0], " length=", length),
                                     [](const Schur<T>& s, const std::string& what, bool is_refined) {
                                         EXPECT(!is_refined || count_near(s, -3, 4 * ulp<T>) == 1, what);
                                     });
            }
        }
    });
}

TEST(a_multiple_eigenvalue_with_all_its_vectors_gets_a_true_and_small_radius) {
    for_each_precision([]<class T>(T) {
        const Canonical form =
            Canonical().chain(2, 1).chain(2, 1).chain(2, 1).pairs({0, 1}, 1).pairs({0, 1}, 1);
        Index wide = 0;
        Index all = 0;
        expect_true_radii<T>(form, "multiple", [&](const Schur<T>& s, const std::string&, bool) {
            wide += std::ranges::count_if(s.ferr, [](double radius) { return radius > 1e5 * ulp<T>; });
            all += s.a.order();
        });
        EXPECT(20 * wide < all, precision_letter<T>, ": ", wide, " of ", all);
    });
}

TEST(refinement_merges_no_eigenvalues_of_a_cluster) {
    for_each_precision([]<class T>(T) {
        for (const double gap : {0x1p8 * ulp<T>, 0x1p11 * ulp<T>, 0x1p14 * ulp<T>}) {
            const Canonical form = Canonical()
                                       .chain(1, 1)
                                       .chain(1 + gap, 1)
                                       .chain(1 + 2 * gap, 1)
                                       .pairs({1, gap}, 1)
                                       .chain(-1, 1);
            expect_true_radii<T>(form, text("gap=", gap),
                                 [&](const Schur<T>& s, const std::string& what, bool is_refined) {
                                     for (const Complex value : form.values())
                                         EXPECT(!is_refined || count_near(s, value, 8 * ulp<T>) <= 1, what);
                                     EXPECT(!is_refined || has_exact_conjugates(s), what);
                                 });
        }
    });
}

// A triple eigenvalue 1 with a chain of two, and a small change that parts it. One of the three computed
// values can look well conditioned, and yet be none of the true ones.
TEST(an_eigenvalue_amid_a_nearly_defective_pair_gets_a_true_radius) {
    for_each_precision([]<class T>(T) {
        for (const double gap : {0x1p6 * ulp<T>, 0x1p10 * ulp<T>, 0x1p16 * ulp<T>}) {
            const Canonical form =
                Canonical().chain(1 - gap, 1).chain(1 + gap, 1).link(1).chain(1 + gap, 1).link(2);
            expect_true_radii<T>(form, text("gap=", gap), [](const Schur<T>&, const std::string&, bool) {});
        }
    });
}

// Only one such pencil in hundreds is treacherous, so there are many, and each has a form of its own.
template <class T, class MakeForm>
void expect_true_radii_of_many(const std::string& name, MakeForm make_form) {
    const std::uint64_t first = from_environment("HESSTRI_TEST_SEED", 1);
    for (std::uint64_t seed = first; seed < first + 40 * from_environment("HESSTRI_TEST_CASES", 25); ++seed) {
        Random random(~seed);
        const Canonical form = make_form(random);
        const Pair<T> pencil = form.hidden<T>(seed);
        if (!form.is_exact(pencil, seed)) continue;
        for (const char refine : {'N', 'R'}) {
            Schur<T> s = start(pencil);
            EXPECT(Solver<T>()(s.ggevxx('N', 'N', refine)) == 0, precision_letter<T>, " seed=", seed);
            for (Index j = 0; j < s.a.order(); ++j)
                EXPECT(std::isinf(s.ferr[j]) || form.is_within(s, j), precision_letter<T>, ' ', name,
                       " seed=", seed, ' ', refine, ": ", s.spectrum()[j], " +- ", s.ferr[j]);
        }
    }
}

// Wide enough to survive hiding, and narrow enough for rounding to scatter a chain further.
template <class T>
double small_gap(Random& random) {
    constexpr int digits = std::numeric_limits<Real<T>>::digits;
    return std::ldexp(1.0, -static_cast<int>(random.between(digits / 5, digits * 2 / 5)));
}

// Rounding scatters some of the eigenvalues in a ring. Another, inside that ring, can look well conditioned.
TEST(clusters_with_links_at_random_get_true_radii) {
    for_each_precision([]<class T>(T) {
        expect_true_radii_of_many<T>("links", [](Random& random) {
            const double gap = small_gap<T>(random);
            Canonical form;
            for (Index k = 0, order = random.between(5, 8); k < order; ++k) {
                form.chain(1 + gap * static_cast<double>(random.between(-3, 3)), 1);
                for (Index distance = 1; distance <= k; ++distance) {
                    if (random.uniform() < 0.5) form.link(distance);
                }
            }
            return form;
        });
    });
}

TEST(parted_and_whole_chains_at_one_value_get_true_radii) {
    for_each_precision([]<class T>(T) {
        expect_true_radii_of_many<T>("parted", [](Random& random) {
            const auto value = static_cast<double>(random.between(0, 1));
            const double gap = small_gap<T>(random);
            Canonical form;
            form.chain(value - gap, 1).chain(value + gap, 1).link(1).chain(value + 2 * gap, 1).link(1);
            form.parted(value, small_gap<T>(random) * (random.uniform() < 0.5 ? Complex{1} : Complex{0, 1}));
            return form.chain(value, random.between(1, 2));
        });
    });
}

TEST(a_singular_pencil_has_infinite_radii_where_its_values_mean_nothing) {
    for_each_precision([]<class T>(T) {
        for (const auto& [wide, tall] : {std::pair{0, 0}, {1, 0}, {0, 2}, {1, 1}, {3, 2}}) {
            const Index meaningless = wide + tall + 1;
            expect_true_radii<T>(Canonical().singular(wide, tall).chain(3, 1).pairs({-1, 1}, 1),
                                 text("singular ", wide, ' ', tall),
                                 [&](const Schur<T>& s, const std::string& what, bool) {
                                     EXPECT(std::ranges::count(s.ferr, infinity) >= meaningless, what);
                                 });
        }
    });
}

// The left null vector of this pencil is almost orthogonal to the fixed right side of the test for
// singularity.
TEST(singularity_is_found_even_if_the_first_right_side_lies_in_the_range) {
    const Canonical form = Canonical().singular(1, 1).chain(3, 1).pairs({-1, 1}, 1);
    Schur<float> s = start(form.hidden<float>(1776));
    EXPECT(Solver<float>()(s.ggevxx()) == 0 && std::ranges::count(s.ferr, infinity) >= 3, "");
}

TEST(the_roots_of_wilkinsons_polynomial_get_their_last_digits) {
    constexpr Index n = 15;
    std::vector<double> coefficients{1};
    for (int root = 1; root <= n; ++root) {
        coefficients.push_back(0);
        for (std::size_t k = coefficients.size() - 1; k > 0; --k)
            coefficients[k] -= root * coefficients[k - 1];
    }
    Pair<double> pencil{Matrix<double>(n), Matrix<double>::identity(n)};
    for (Index j = 0; j < n; ++j) {
        pencil.a(0, j) = -coefficients[j + 1];
        if (j > 0) pencil.a(j, j - 1) = 1;
    }
    Schur<double> s = start(pencil);
    EXPECT(Solver<double>()(s.ggevxx()) == 0 && std::ranges::max(s.ferr) < 1e-13, std::ranges::max(s.ferr));
    for (int root = 1; root <= n; ++root) EXPECT(count_near(s, root, 4 * ulp<double>) == 1, root);
    expect_small_residuals(pencil, s, "");
}

TEST(a_sensitive_eigenvalue_that_comes_out_exactly_gets_a_radius_of_a_few_ulp) {
    for (const double size : {1e4, 1e5, 1e6}) {
        Pair<double> pencil{Matrix<double>(2), Matrix<double>(2)};
        pencil.a(0, 0) = 2 * size + 1;
        pencil.a(0, 1) = -size - 1;
        pencil.a(1, 0) = pencil.b(0, 0) = pencil.b(1, 1) = size;
        Schur<double> s = start(pencil);
        EXPECT(Solver<double>()(s.ggevxx()) == 0 && count_near(s, 1, 4 * ulp<double>) == 1, size);
        EXPECT(std::ranges::max(s.ferr) < 16 * ulp<double>, size, ' ', std::ranges::max(s.ferr));
    }
}

TEST(scaling_by_powers_of_two_changes_no_digit) {
    for_each_precision([]<class T>(T) {
        const Canonical form = Canonical().chain(3, 1).chain(-5, 1).pairs({1, 2}, 1).chain(0.5, 1);
        const int far = std::numeric_limits<Real<T>>::max_exponent - 20;
        for (const auto& [of_a, of_b] :
             {std::pair{far, far}, {-far, -far}, {far, 0}, {0, far}, {-far, 0}, {0, -far}}) {
            Pair<T> pencil = form.hidden<T>(1);
            scale_matrix<T>(pencil.a.view(), std::ldexp(Real<T>{1}, of_a));
            scale_matrix<T>(pencil.b.view(), std::ldexp(Real<T>{1}, of_b));
            Schur<T> s = start(pencil);
            EXPECT(Solver<T>()(s.ggevxx()) == 0, of_a, ' ', of_b);
            const double unit = std::ldexp(1.0, of_a - of_b);
            for (const Complex value : form.values())
                EXPECT(count_near(s, value * unit, 4 * ulp<T>) == 1, precision_letter<T>, ' ', of_a, ' ',
                       of_b);
            EXPECT(std::ranges::max(s.ferr) < 100 * ulp<T> * unit, precision_letter<T>, ' ', of_a, ' ', of_b);
        }
    });
}

TEST(the_bits_do_not_depend_on_the_threads_or_on_the_vectors_that_are_wanted) {
    for_two_precisions(1, []<class T>(T) {
        const Pair<T> pencil = make_general_pencil<T>("quadratic_dense", 230, 1);
        Schur<T> wanted = start(pencil);
        EXPECT(call_on_threads<T>(1, 0, wanted.ggevxx()) == 0, "");
        for (const auto& [threads, job] : {std::pair{2, 'N'}, {7, 'V'}}) {
            Schur<T> s = start(pencil);
            EXPECT(call_on_threads<T>(threads, threads, s.ggevxx(job, job)) == 0 &&
                       same_eigenvalues(s, wanted) && s.ferr == wanted.ferr &&
                       (job == 'N' || (same_bits(s.left, wanted.left) && same_bits(s.right, wanted.right))),
                   precision_letter<T>, threads);
        }
    });
}

TEST(without_memory_nothing_is_written_and_a_query_gives_enough) {
    const ScopedThreads threads(2);
    for_each_precision([]<class T>(T) {
        for (const Index n : {9, 150}) {
            const Pair<T> pencil = make_general_pencil<T>("graded_rows", n, 1);
            Schur<T> s = start(pencil);
            const Ggevxx<T> x = s.ggevxx();
            const Schur<T> before = s;
            const auto without_memory = [&](Solver<T>& solver) {
                solver.work.resize(static_cast<std::size_t>(solver.lwork.value_or(1)));
                malloc_fails = true;
                const Int info = solver(x);
                malloc_fails = false;
                return info;
            };
            Solver<T> fortran;
            Solver<T> from_c(Way::row_major);
            EXPECT(without_memory(fortran) == n + 1 && without_memory(from_c) == -1010, n);
            EXPECT(same_bits<T>(s, before) && same_eigenvalues(s, before) && same_bits(s.ferr, before.ferr) &&
                       same_bits(s.left, before.left) && same_bits(s.right, before.right),
                   n);
            EXPECT(without_memory(fortran.query(x)) == 0, n);
            expect_small_residuals(pencil, s, text(precision_letter<T>, n));
        }
    });
}

TEST(a_nan_gives_info_n_and_infinite_radii) {
    for_each_precision([]<class T>(T) {
        Schur<T> s = start(make_general_pencil<T>("random", 9, 1));
        s.b(7, 2) = Schur<T>::unset;
        EXPECT(Solver<T>()(s.ggevxx()) == 9 && std::ranges::count(s.ferr, infinity) == 9,
               precision_letter<T>);
    });
}

}  // namespace
}  // namespace hesstri::testing
