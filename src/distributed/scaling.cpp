#include "distributed/scaling.hpp"

#include <numeric>

#include "reduce/thresholds.hpp"
#include "schedule/phase.hpp"

namespace hesstri::distributed {
namespace {

// Looks at no more than `band` subdiagonals. `sizes` has an entry for each active row, and then for each
// column.
template <class T>
Profile<Real<T>> profile_of(const Communicator& processes, const LocalArray<T>& m, Range active, Index band,
                            std::span<double> sizes) {
    const Index n = active.size();
    std::ranges::fill(sizes, 0);
    m.for_each_column(active, [&](Index j, const T* x) {
        const Range local = m.local_rows({active.begin, std::min(active.end, j + band + 1)});
        sizes[n + j - active.begin] = largest_magnitude(x + local.begin, local.size());
        for_each_slice(local, m.layout.rows.block, [&](Range run) {
            double* rows = &sizes[m.global_row(run.begin) - active.begin];
            for (Index i = 0; i < run.size(); ++i)
                rows[i] = std::max<double>(rows[i], magnitude(x[run.begin + i]));
        });
    });
    processes.maximize(sizes);
    Profile<Real<T>> profile;
    for (Index k = std::max<Index>(0, fewest_entries_to_judge - 1 - band); k < n; ++k) {
        profile.rows.add(static_cast<Real<T>>(sizes[n - 1 - k]));
        profile.columns.add(static_cast<Real<T>>(sizes[n + k]));
    }
    return profile;
}

// `zeros` has an entry for each process.
template <class T>
bool is_sparse(const Communicator& processes, const LocalArray<T>& m, Range active, std::span<Index> zeros) {
    std::ranges::fill(zeros, 0);
    const Range local = m.local_rows(active);
    m.for_each_column(active, [&](Index, const T* x) {
        zeros[processes.rank()] += std::count(x + local.begin, x + local.end, T{});
    });
    processes.merge(zeros);
    return counts_as_sparse(std::accumulate(zeros.begin(), zeros.end(), Index{0}), active.size());
}

}  // namespace

template <class T>
bool is_badly_scaled(const Communicator& processes, const Problem& problem,
                     const PerPart<LocalArray<T>>& arrays, std::span<std::byte> workspace) {
    const Range active = problem.active;
    const auto take = [&](Arena& arena) {
        return std::pair{arena.take<double>(2 * active.size()), arena.take<Index>(processes.size())};
    };
    Arena counter;
    take(counter);
    const Workspace room(workspace, counter.bytes());
    if (!processes.on_all(room.memory() != nullptr)) return true;
    Arena arena(room.memory());
    const auto taken = take(arena);
    const std::span<double> sizes(taken.first, 2 * active.size());
    const std::span<Index> zeros(taken.second, processes.size());
    return counts_as_badly_scaled(
        profile_of(processes, arrays[Part::a], active, active.size(), sizes),
        [&] { return is_sparse(processes, arrays[Part::a], active, zeros); },
        [&] { return profile_of(processes, arrays[Part::b], active, 0, sizes); });
}

#define INSTANTIATE(T)                                                                                   \
    template bool is_badly_scaled<T>(const Communicator&, const Problem&, const PerPart<LocalArray<T>>&, \
                                     std::span<std::byte>);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri::distributed
