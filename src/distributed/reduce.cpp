#include "distributed/reduce.hpp"

#include "distributed/jordan_chains.hpp"
#include "distributed/scaling.hpp"
#include "distributed/stage_one.hpp"
#include "distributed/stage_two.hpp"
#include "update/rescale.hpp"

namespace hesstri::distributed {
namespace {

// What the reduction reads of a matrix, or else what it changes, but for the zeros that it leaves.
Trapezoid region_of(const Problem& problem, Part part, Direction direction) {
    if (part >= Part::q) return {problem.active, problem.order, problem.order};
    const Index band = part == Part::b ? 0 : (direction == Direction::to_tiles ? problem.order : 1);
    return {{problem.active.begin, problem.order}, problem.active.end, band};
}

// The zeros of H and T, and a factor that starts as the identity.
template <class T>
void write_pattern(const Problem& problem, const PerPart<LocalArray<T>>& arrays) {
    const Range all{0, problem.order};
    const LocalArray<T>& a = arrays[Part::a];
    const LocalArray<T>& b = arrays[Part::b];
    a.for_each_column(problem.active, [&](Index j, T* x) { a.fill(x, {j + 2, problem.active.end}, 0); });
    b.for_each_column(all, [&](Index j, T* x) { b.fill(x, {j + 1, all.end}, 0); });
    for (const Part part : {Part::q, Part::z}) {
        arrays[part].for_each_column(problem.jobs[part] == Job::set ? all : Range{}, [&](Index j, T* x) {
            arrays[part].fill(x, all, 0);
            arrays[part].fill(x, {j, j + 1}, 1);
        });
    }
}

template <template <class> class Stage, class T>
void run_stage(const TiledPencil<T>& pencil, const Site<T>& site) {
    Arena arena = pencil.scratch();
    Stage<T>(arena, site).run(pencil.processes(), pencil.resources().team);
}

}  // namespace

template <class T>
Report reduce(const Communicator& processes, const Problem& problem, const PerPart<LocalArray<T>>& arrays,
              const ProcessResources<T>& resources) {
    const Survey found = survey(processes, problem, arrays);
    if (processes.has_failed()) return {};
    if (found.band <= 1) {
        write_pattern(problem, arrays);
        return {};
    }
    const bool has_one_stage = needs_one_stage(processes, problem, arrays, found, resources);
    Planner planner(processes, problem);
    if (processes.has_failed()) return {};
    const Report report = planner.plan(has_one_stage, resources);
    TiledPencil<T> pencil(processes, planner, *report.layout, resources);
    for (const Part part : all_parts)
        pencil.load(part, arrays[part], region_of(problem, part, Direction::to_tiles));
    reduce(pencil, found);
    if (processes.has_failed()) return report;
    write_pattern(problem, arrays);
    for (const Part part : all_parts)
        pencil.store(part, arrays[part], region_of(problem, part, Direction::from_tiles));
    return report;
}

template <class T>
bool needs_one_stage(const Communicator& processes, const Problem& problem,
                     const PerPart<LocalArray<T>>& arrays, const Survey& found,
                     const ProcessResources<T>& resources) {
    const bool has_choice =
        band_for(problem, true, resources.options) != band_for(problem, false, resources.options);
    return has_choice && found.band > 1 &&
           (is_badly_scaled(processes, problem, arrays, resources.workspace) ||
            (found.b_is_singular &&
             may_have_jordan_chains(processes, problem, arrays, found, resources.workspace)));
}

template <class T>
void reduce(TiledPencil<T>& pencil, const Survey& found) {
    using R = Real<T>;
    if (pencil.processes().has_failed() || found.band <= 1) return;
    const auto largest =
        static_cast<R>(std::max({found.largest_in_a, found.largest_in_b, found.largest_in_factors}));
    Site<T> site = pencil.site();
    site.least_scale = least_scale_for(largest, pencil.problem().order);
    const std::array memory{pencil[Part::a].memory(), pencil[Part::b].memory()};
    const Rescaled<T> rescaled_a(memory[0], static_cast<R>(found.largest_in_a), false);
    const Rescaled<T> rescaled_b(memory[1], static_cast<R>(found.largest_in_b), false);
    if (found.band > site.layout.band) run_stage<StageOne>(pencil, site);
    if (site.layout.band > 1) run_stage<StageTwo>(pencil, site);
}

template <class T>
Index reduction_bytes(const Site<T>& site) {
    if (site.layout.active.size() <= 2) return 0;
    std::array<Arena, 2> counters;
    const StageOne<T> stage_one(counters[0], site);
    if (site.layout.band > 1) const StageTwo<T> stage_two(counters[1], site);
    return std::max(counters[0].bytes(), counters[1].bytes());
}

#define INSTANTIATE(T)                                                                                   \
    template Report reduce<T>(const Communicator&, const Problem&, const PerPart<LocalArray<T>>&,        \
                              const ProcessResources<T>&);                                               \
    template bool needs_one_stage<T>(const Communicator&, const Problem&, const PerPart<LocalArray<T>>&, \
                                     const Survey&, const ProcessResources<T>&);                         \
    template void reduce<T>(TiledPencil<T>&, const Survey&);                                             \
    template Index reduction_bytes<T>(const Site<T>&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri::distributed
