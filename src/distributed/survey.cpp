#include "distributed/survey.hpp"

#include "reduce/thresholds.hpp"

namespace hesstri::distributed {
namespace {

template <class T>
double largest_in(const LocalArray<T>& m, Index order, Index band) {
    Real<T> largest = 0;
    m.for_each_column({0, order}, [&](Index j, const T* x) {
        largest =
            std::max(largest, largest_magnitude(x, m.local_rows({0, std::min(order, j + band + 1)}).end));
    });
    return largest;
}

template <class T>
Index band_of(const LocalArray<T>& a, Range active) {
    Index band = 0;
    a.for_each_column(active, [&](Index j, const T* x) {
        Range under = a.local_rows({j + band + 1, active.end});
        while (!under.empty() && x[under.end - 1] == T{}) --under.end;
        if (!under.empty()) band = a.global_row(under.end - 1) - j;
    });
    return band;
}

template <class T>
double least_on_diagonal(const LocalArray<T>& b, Range active) {
    Real<T> least = std::numeric_limits<Real<T>>::max();
    b.for_each_column(active, [&](Index j, const T* x) {
        if (const Range row = b.local_rows({j, j + 1}); !row.empty())
            least = std::min(least, magnitude(x[row.begin]));
    });
    return least;
}

}  // namespace

template <class T>
Survey survey(const Communicator& processes, const Problem& problem, const PerPart<LocalArray<T>>& arrays) {
    const Index n = problem.order;
    const auto given = [&](Part part) {
        return problem.jobs[part] == Job::update ? largest_in(arrays[part], n, n) : 0;
    };
    std::array<double, 5> found{given(Part::a), largest_in(arrays[Part::b], n, 0),
                                std::max(given(Part::q), given(Part::z)),
                                static_cast<double>(band_of(arrays[Part::a], problem.active)),
                                -least_on_diagonal(arrays[Part::b], problem.active)};
    processes.maximize(found);
    const auto [in_a, in_b, in_factors, band, minus_least] = found;
    const double negligible = negligible_size(static_cast<Real<T>>(in_b), problem.active.size());
    return {in_a, in_b, in_factors, static_cast<Index>(band), negligible, -minus_least <= negligible};
}

#define INSTANTIATE(T) \
    template Survey survey<T>(const Communicator&, const Problem&, const PerPart<LocalArray<T>>&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri::distributed
