// Pencils from bug reports, and their kinds at other sizes, in real and in complex arithmetic.
#include <filesystem>
#include <iostream>

#include "solve/checks.hpp"
#include "solve/troubles.hpp"
#include "support/ratios.hpp"
#include "support/real_pencils.hpp"
#include "support/true_errors.hpp"

namespace hesstri::testing {
namespace {

// Each known eigenvalue takes the nearest that is left. Returns the worst error, in units of its tolerance.
double worst_error(const Trouble& t, Spectrum found) {
    double worst = 0;
    for (std::size_t i = 0; i < t.finite.size(); ++i) {
        const auto nearest =
            std::ranges::min_element(found, {}, [&](auto value) { return std::abs(value - t.finite[i]); });
        worst = std::max(worst, std::abs(*nearest - t.finite[i]) / std::max(1.0, std::abs(t.finite[i])) /
                                    t.rtol[t.rtol.size() > 1 ? i : 0]);
        found.erase(nearest);
    }
    return worst;
}

template <class T>
void check_reordering(const Trouble& t, const Pair<T>& pencil, const Schur<T>& s, const std::string& what) {
    const auto is_inside = [&](std::complex<double> value) {
        return t.select == "lhp" ? value.real() < 0 : std::abs(value) < 1;
    };
    for (const Index ijob : {0, 1, 2, 3, 4, 5}) {
        Schur<T> ordered = s;
        std::ranges::transform(s.spectrum(), ordered.select.begin(), is_inside);
        const Tgsen<T> x = ordered.tgsen(ijob);
        EXPECT(Solver<T>().query(x)(x) == 0 && ordered.m == t.selected &&
                   judge_schur(pencil, ordered).fault.empty(),
               what, " ijob=", ijob, " m=", ordered.m);
        const Spectrum values = ordered.spectrum();
        EXPECT(std::ranges::is_partitioned(values, is_inside) &&
                   std::ranges::count_if(values, is_inside) == t.selected,
               what);
    }
}

template <class T>
void check_in(const Trouble& t) {
    const std::string what = text(precision_letter<T>, ' ', t.name, " n=", t.pencil.a.order());
    const Pair<T> pencil{Matrix<T>::copy_of(t.pencil.a.view()), Matrix<T>::copy_of(t.pencil.b.view())};
    Schur<T> s = Schur<T>::solved(pencil);
    EXPECT(judge_schur(pencil, s).fault.empty(), what, ": ", judge_schur(pencil, s).fault);
    EXPECT(Solver<T>()(s.tgevc()) == 0 && vector_ratio(pencil, s, Side::left) < ratio_limit &&
               vector_ratio(pencil, s, Side::right) < ratio_limit,
           what, ": ", vector_ratio(pencil, s, Side::left), ", ", vector_ratio(pencil, s, Side::right));
    if (sizeof(Real<T>) < sizeof(double)) return;  // the answers are for double precision

    const double error = worst_error(t, s.spectrum());
    const Index infinite = count_infinite(s.spectrum());
    const std::string found =
        text(what, ": error ", error, " tolerances, ", infinite, " infinite of ", t.infinite);
    if (t.is_advisory) std::cout << "advisory: " << found << std::endl;
    EXPECT(t.is_advisory || (error <= 1 && (t.infinite < 0 || infinite == t.infinite)), found);
    if (!t.select.empty()) check_reordering(t, pencil, s, what);
}

TEST(generated_kinds_pass_small_and_large) {
    const ScopedThreads threads(2);
    for (const Index n : {4, 8, 16, 128}) {
        for (const Trouble& t : generated_troubles(n))
            for_each_precision([&]<class T>(T) { check_in<T>(t); });
    }
    for (const Trouble& t : generated_troubles(300)) {
        check_in<double>(t);
        check_in<std::complex<double>>(t);
    }
}

std::vector<Trouble> reported() {
    const std::string folder = folder_of_pencils() + "/../reported";
    if (!std::filesystem::exists(folder + "/expected.json")) skip("needs " + folder);
    return reported_troubles(folder);
}

TEST(reported_pencils_pass) {
    const std::vector<Trouble> all = reported();
    EXPECT(all.size() >= 15, all.size());
    for (const Trouble& t : all) for_each_precision([&]<class T>(T) { check_in<T>(t); });
}

TEST(reported_safe_swap_is_taken) {
    const std::vector<Trouble> all = reported();
    const Trouble& t = all.at(std::ranges::find(all, "schur_swap_1x2_3", &Trouble::name) - all.begin());
    Schur<double> s(Decomposition<double>::trivial(t.pencil));
    s.ilst = 3;
    EXPECT(Solver<double>()(s.tgexc()) == 0 && s.ilst == 3 && s.a(1, 0) != 0, s.ilst);
    Solver<double>()(s.tgsen());
    EXPECT(judge_schur(t.pencil, s).fault.empty() && worst_error(t, s.spectrum()) <= 1,
           worst_error(t, s.spectrum()));
}

}  // namespace
}  // namespace hesstri::testing
