// xGGEVXX against exact eigenvalues: the digits that it gets, and whether its radii hold.
#include <iostream>

#include "support/comparisons.hpp"
#include "support/exact_pencils.hpp"
#include "support/ratios.hpp"

namespace hesstri::testing {
namespace {

struct Counts {
    Index values = 0;
    Index last_digits = 0;  // within 4 ulp
    Index failed = 0;       // the radius is smaller than the error
    Index tight = 0;        // it is at most 100 times the error, or an ulp
    Index unbounded = 0;
    Index spoiled = 0;  // refinement has made the error larger, by more than rounding

    [[nodiscard]] double percent(Index count) const {
        return 100.0 * static_cast<double>(count) / static_cast<double>(values);
    }

    [[nodiscard]] std::string summary() const {
        return text(values, " eigenvalues, ", percent(last_digits), "% within 4 ulp, ", spoiled,
                    " made worse; radii: ", failed, " fail, ", percent(tight), "% within 100 times, ",
                    unbounded, " infinite");
    }
};

// Without refinement, and with it.
class Score {
public:
    explicit Score(std::string title) : title_(std::move(title)) {}

    template <class T>
    void add_forms(const Known<T>& known, std::size_t count = all_forms.size()) {
        for (const Form form : std::span(all_forms).first(count))
            add(in_form(known, form), form == Form::stored ? 'V' : 'N');
    }

    void expect_floors() const {
        for (const Counts& counts : counts_) {
            const bool is_refined = &counts != counts_.data();
            std::cout << title_ << (is_refined ? ", refined: " : ": ") << counts.summary() << '\n';
            EXPECT(2000 * counts.failed < counts.values && counts.percent(counts.tight) >= 90, title_);
            EXPECT(!is_refined || (counts.percent(counts.last_digits) >= 90 && counts.spoiled == 0), title_);
        }
    }

private:
    template <class T>
    void add(const Known<T>& known, char jobvl) {
        Schur<T> plain(Decomposition<T>::trivial(known.pencil));
        Schur<T> refined = plain;
        EXPECT(Solver<T>()(plain.ggevxx('N', 'N', 'N')) == 0 && Solver<T>()(refined.ggevxx(jobvl)) == 0,
               known.name);
        EXPECT(vector_ratio(known.pencil, refined, Side::right) < ratio_limit, known.name);
        EXPECT(jobvl == 'N' || vector_ratio(known.pencil, refined, Side::left) < ratio_limit, known.name);
        std::array<Counts, 2> own{};
        for (const bool is_refined : {false, true}) {
            for (Counts* counts : {&own[is_refined], &counts_[is_refined]})
                count(*counts, known.truth, is_refined ? refined : plain, plain);
        }
        if (own[0].failed + own[1].failed + own[1].spoiled > 0 ||
            from_environment("HESSTRI_TEST_VERBOSE", 0) != 0)
            std::cout << known.name << ": " << own[0].summary() << "\n    refined: " << own[1].summary()
                      << '\n';
    }

    // A radius promises some true eigenvalue, which need not be the matched one.
    template <class T>
    static void count(Counts& counts, const Truth& truth, const Schur<T>& s, const Schur<T>& plain) {
        const Spectrum computed = s.spectrum();
        const Spectrum before = plain.spectrum();
        const auto distance = [&](std::complex<double> x) {
            double least = std::numeric_limits<double>::infinity();
            for (const std::complex<double> exact : truth.values) least = std::min(least, modulus(x - exact));
            return least;
        };
        std::vector<bool> is_matched(computed.size());
        for (const auto [error, i, j] : match(truth.values, computed)) {
            ++counts.values;
            if (j < 0) continue;
            is_matched[j] = true;
            const double unit = ulp<T> * modulus(truth.values[i]);
            const double nearest = distance(computed[j]);
            counts.last_digits += error <= 4 * ulp<T> ? 1 : 0;
            counts.failed += s.ferr[j] < nearest ? 1 : 0;
            counts.tight += s.ferr[j] <= 100 * std::max(nearest, unit) ? 1 : 0;
            counts.unbounded += std::isinf(s.ferr[j]) ? 1 : 0;
            counts.spoiled += nearest > distance(before[j]) + 4 * unit ? 1 : 0;
        }
        // Where all true values are known, the radii of spurious and of infinite ones can be judged too.
        if (std::ssize(truth.values) + truth.infinite < std::ssize(computed)) return;
        double least_reciprocal = truth.infinite > 0 ? 0 : std::numeric_limits<double>::infinity();
        for (const std::complex<double> exact : truth.values)
            least_reciprocal = std::min(least_reciprocal, 1 / modulus(exact));
        for (std::size_t j = 0; j < computed.size(); ++j) {
            if (!is_matched[j])
                counts.failed +=
                    s.ferr[j] < (s.beta[j] == T{} ? least_reciprocal : distance(computed[j])) ? 1 : 0;
        }
    }

    std::string title_;
    std::array<Counts, 2> counts_{};
};

TEST(real_pencils_get_their_last_digits_and_radii_that_hold) {
    Score score("exact");
    const bool is_thorough = from_environment("HESSTRI_TEST_THOROUGH", 0) != 0;
    for_each_exact_pencil([&](const auto& known) {
        score.add_forms(known, is_thorough || known.pencil.a.order() <= 300 ? all_forms.size() : 1);
    });
    score.expect_floors();
}

TEST(families_get_their_last_digits_and_radii_that_hold) {
    std::uint64_t seed = from_environment("HESSTRI_TEST_SEED", 1);
    for_each_precision([&]<class T>(T) {
        Score score(text("families in precision ", precision_letter<T>));
        for_each_family(
            [&](const std::string& family) { score.add_forms(known_member<T>(family, 64, ++seed)); });
        score.expect_floors();
    });
}

}  // namespace
}  // namespace hesstri::testing
