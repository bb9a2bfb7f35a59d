#include "reduce/input.hpp"

#include "update/rescale.hpp"

namespace hesstri {
namespace {

// Clears column j under subdiagonal `band`, and returns the largest of its other entries.
template <class T>
Real<T> take_column(MatrixView<T> m, Index j, Index band) {
    const Index end = std::min(m.rows, j + band + 1);
    std::fill(m.column(j) + end, m.column(j) + m.rows, T{});
    return largest_magnitude(m.column(j), end);
}

template <class T>
void take_columns(const Pencil<T>& pencil, Index band, Range columns, Sizes<T>& result) {
    const auto given = [](MatrixView<T> m, bool is_unset, Index j) {
        return is_unset || m.empty() ? 0 : largest_magnitude(m.column(j), m.rows);
    };
    Sizes<T> sizes;
    for (Index j = columns.begin; j < columns.end; ++j) {
        sizes.a = std::max(sizes.a, take_column(pencil.a, j, band));
        sizes.b = std::max(sizes.b, take_column(pencil.b, j, 0));
        sizes.factors = std::max(
            {sizes.factors, given(pencil.q, pencil.q_is_unset, j), given(pencil.z, pencil.z_is_unset, j)});
    }
    result = sizes;
}

// An ordinary matrix is recognised at its first entry that is not zero.
template <class T>
Real<T> glance_at(MatrixView<T> m) {
    Real<T> largest = 0;
    for (Index j = 0; j < m.cols; ++j) {
        for (Index i = 0; i < m.rows; ++i) {
            largest = std::max(largest, magnitude(m(i, j)));
            if (largest >= least_ordinary_size<Real<T>>) return largest;
        }
    }
    return largest;
}

constexpr int slices = 32;

template <class T>
struct Reading {
    Reading(Arena& /*arena*/, Scheduler& scheduler, const Pencil<T>& whole, Index subdiagonals,
            std::array<Sizes<T>, slices>& results)
        : tasks(scheduler), pencil(whole), band(subdiagonals), found(results) {}

    void submit() {
        const Index width = ceil_div(pencil.order(), slices);
        tasks.submit({"read the pencil", Urgency::critical}, {}, {{0, pencil.order()}, width},
                     [=, this](Range columns, int worker) {
                         take_columns(pencil, band, columns, found[columns.begin / width]);
                         tasks.count_entries<T>(worker, 2 * columns.size() * pencil.order());
                     });
    }

    Scheduler& tasks;
    const Pencil<T>& pencil;
    Index band;
    std::array<Sizes<T>, slices>& found;
};

}  // namespace

template <class T>
Sizes<T> clear_and_measure(const Pencil<T>& pencil, Index band, int threads, Resources& resources) {
    std::array<Sizes<T>, slices> found{};
    // On the stack: how much workspace to get depends on what is found.
    std::array<std::byte, 2048> memory;
    Resources own{resources.host, resources.blas, resources.kernels, 0, 0, resources.probe, memory};
    own.run<Reading<T>>({threads, threads, 1}, pencil, band, found);
    resources.usage.task_seconds += own.usage.task_seconds;
    const auto largest = [&](Real<T> Sizes<T>::*which) { return std::ranges::max(found, {}, which).*which; };
    return {largest(&Sizes<T>::a), largest(&Sizes<T>::b), largest(&Sizes<T>::factors)};
}

template <class T>
Sizes<T> clear_and_glance(const Pencil<T>& pencil, Index band) {
    clear_under_band(pencil.a, band);
    clear_under_band(pencil.b, 0);
    return {glance_at(pencil.a), glance_at(pencil.b)};
}

#define INSTANTIATE(T)                                                                \
    template Sizes<T> clear_and_measure<T>(const Pencil<T>&, Index, int, Resources&); \
    template Sizes<T> clear_and_glance<T>(const Pencil<T>&, Index);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
