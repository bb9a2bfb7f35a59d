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

}  // namespace

template <class T>
Sizes<T> clear_and_measure(const Pencil<T>& pencil, Index band, const Team& team,
                           const ScheduleProbe& probe) {
    constexpr int slices = 32;
    std::array<Sizes<T>, slices> found{};
    // On the stack: how much workspace to get depends on what is found.
    std::array<std::byte, Scheduler::bytes_for(slices)> memory;
    Arena arena(memory.data());
    Scheduler tasks(arena, team.processors.threads, probe, slices);
    tasks.run(team, [&] {
        const Index width = ceil_div(pencil.order(), slices);
        for_each_slice({0, pencil.order()}, width, [&](Range columns) {
            tasks.submit({"read the pencil", Urgency::critical}, {},
                         [&, columns, sizes = &found[columns.begin / width]](int worker) {
                             take_columns(pencil, band, columns, *sizes);
                             if (probe.recorder != nullptr)
                                 probe.recorder->moved(
                                     worker, 2 * columns.size() * pencil.order() * Index{sizeof(T)});
                         });
        });
    });
    const auto largest = [&](Real<T> Sizes<T>::*which) { return std::ranges::max(found, {}, which).*which; };
    return {largest(&Sizes<T>::a), largest(&Sizes<T>::b), largest(&Sizes<T>::factors)};
}

template <class T>
Sizes<T> clear_and_glance(const Pencil<T>& pencil, Index band) {
    clear_under_band(pencil.a, band);
    clear_under_band(pencil.b, 0);
    return {glance_at(pencil.a), glance_at(pencil.b)};
}

#define INSTANTIATE(T)                                                                                  \
    template Sizes<T> clear_and_measure<T>(const Pencil<T>&, Index, const Team&, const ScheduleProbe&); \
    template Sizes<T> clear_and_glance<T>(const Pencil<T>&, Index);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
