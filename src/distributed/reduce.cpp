#include "distributed/reduce.hpp"

#include "distributed/jordan_chains.hpp"
#include "distributed/redistribute.hpp"
#include "distributed/scaling.hpp"
#include "distributed/stage_one.hpp"
#include "distributed/stage_two.hpp"
#include "distributed/survey.hpp"
#include "schedule/phase.hpp"
#include "update/rescale.hpp"

namespace hesstri::distributed {
namespace {

template <class T>
Site<T> site_of(const Layout& layout, const Owners& owners, PerPart<TiledMatrix<T>>& tiles, int rank,
                const ProcessResources<T>& resources, double least_scale) {
    return {layout,        owners,
            tiles,         *resources.kernels,
            rank,          resources.team.processors.threads,
            least_scale,   resources.probe,
            resources.tags};
}

// The tables of who holds what, and the layouts that are tried on them.
class Planner {
public:
    Planner(const Communicator& processes, const Problem& problem)
        : processes_(processes),
          problem_(problem),
          room_({}, Owners::bytes_for(problem, processes.size())),
          arena_(room_.memory()),
          owners_(arena_, problem, processes.size()) {}

    [[nodiscard]] bool has_memory() const { return processes_.on_all(room_.memory() != nullptr); }
    [[nodiscard]] const Owners& owners() const { return owners_; }

    // Leaves the tiles dealt out.
    template <class T>
    Report plan(bool needs_one_stage, const ProcessResources<T>& resources) {
        const auto bytes = [&](const Layout& layout, int rank) {
            return workspace_bytes(layout, owners_, rank, resources);
        };
        const auto greatest = [&](auto of_rank) { return processes_.greatest(of_rank(processes_.rank())); };
        const Index band = band_for(problem_, needs_one_stage, resources.options);
        const Layout layout = resources.blocking ? Layout(*resources.blocking, problem_, band)
                                                 : choose_layout(owners_, band, sizeof(T), bytes, greatest);
        if (resources.blocking) owners_.deal(layout);
        return {true, layout, owners_.teams(), bytes(layout, processes_.rank())};
    }

private:
    const Communicator& processes_;
    const Problem& problem_;
    Workspace room_;
    Arena arena_;
    Owners owners_;
};

// What the reduction reads of a matrix, or else what it changes, but for the zeros that it leaves.
Region region_of(const Problem& problem, Part part, Direction direction) {
    if (part >= Part::q) return {problem.active, problem.order, problem.order};
    const Index band = part == Part::b ? 0 : (direction == Direction::to_tiles ? problem.order : 1);
    return {{problem.active.begin, problem.order}, problem.active.end, band};
}

template <class T>
void set_identity(TiledMatrix<T>& m, const Layout& layout) {
    for (Index j = layout.active.begin; j < layout.active.end; ++j) {
        if (auto* tile = m.find({j / layout.tile_height(m.part()), j / layout.tile})) tile->view(j, j) = 1;
    }
}

template <class T>
void copy_all(const Communicator& processes, const Problem& problem, const PerPart<LocalArray<T>>& arrays,
              const Site<T>& site, Arena arena, Direction direction) {
    const Redistribution<T> redistribution(arena, site.layout, processes.size());
    for (const Part part : all_parts) {
        if (problem.jobs[part] == Job::set && direction == Direction::to_tiles) {
            set_identity(site.tiles[part], site.layout);
        } else if (problem.jobs[part] != Job::none) {
            redistribution.copy(processes, direction, arrays[part], site.tiles[part],
                                region_of(problem, part, direction));
        }
    }
}

// The zeros of H and T, and a factor that starts as the identity.
template <class T>
void write_pattern(const Problem& problem, const PerPart<LocalArray<T>>& arrays) {
    const auto fill = [](const LocalArray<T>& m, T* column, Range rows, T value) {
        const Range local = m.local_rows(rows);
        if (!local.empty()) std::fill(column + local.begin, column + local.end, value);
    };
    const Range all{0, problem.order};
    const LocalArray<T>& a = arrays[Part::a];
    const LocalArray<T>& b = arrays[Part::b];
    a.for_each_column(problem.active, [&](Index j, T* x) { fill(a, x, {j + 2, problem.active.end}, 0); });
    b.for_each_column(all, [&](Index j, T* x) { fill(b, x, {j + 1, all.end}, 0); });
    for (const Part part : {Part::q, Part::z}) {
        arrays[part].for_each_column(problem.jobs[part] == Job::set ? all : Range{}, [&](Index j, T* x) {
            fill(arrays[part], x, all, 0);
            fill(arrays[part], x, {j, j + 1}, 1);
        });
    }
}

template <template <class> class Stage, class T>
void run_stage(const Communicator& processes, const Site<T>& site, const Team& team, Arena arena) {
    Stage<T>(arena, site).run(processes, team);
}

// The copies and the stages run one after the other, in the memory after the tiles.
template <class T>
void reduce_on_tiles(const Communicator& processes, const Problem& problem,
                     const PerPart<LocalArray<T>>& arrays, const Survey& found, const Layout& layout,
                     const Owners& owners, const ProcessResources<T>& resources, Arena arena) {
    using R = Real<T>;
    PerPart<TiledMatrix<T>> tiles = make_tiles<T>(arena, layout, owners, processes.rank());
    for (const Part part : all_parts) tiles[part].clear();
    const auto largest =
        static_cast<R>(std::max({found.largest_in_a, found.largest_in_b, found.largest_in_factors}));
    const Site<T> site =
        site_of(layout, owners, tiles, processes.rank(), resources, least_scale_for(largest, problem.order));
    copy_all(processes, problem, arrays, site, arena, Direction::to_tiles);
    {
        const std::array memory{tiles[Part::a].memory(), tiles[Part::b].memory()};
        const Rescaled<T> rescaled_a(memory[0], static_cast<R>(found.largest_in_a), false);
        const Rescaled<T> rescaled_b(memory[1], static_cast<R>(found.largest_in_b), false);
        if (found.band > layout.band) run_stage<StageOne>(processes, site, resources.team, arena);
        if (layout.band > 1) run_stage<StageTwo>(processes, site, resources.team, arena);
    }
    if (processes.has_failed()) return;
    write_pattern(problem, arrays);
    copy_all(processes, problem, arrays, site, arena, Direction::from_tiles);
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
    const bool has_choice =
        band_for(problem, true, resources.options) != band_for(problem, false, resources.options);
    const bool needs_one_stage =
        has_choice && (is_badly_scaled(processes, problem, arrays, resources.workspace) ||
                       (found.b_is_singular &&
                        may_have_jordan_chains(processes, problem, arrays, found, resources.workspace)));
    Planner planner(processes, problem);
    if (!planner.has_memory()) return {false};
    Report report = planner.plan(needs_one_stage, resources);
    const Workspace room(resources.workspace, report.workspace_bytes);
    report.has_memory = processes.on_all(room.memory() != nullptr);
    if (report.has_memory)
        reduce_on_tiles(processes, problem, arrays, found, *report.layout, planner.owners(), resources,
                        Arena(room.memory()));
    return report;
}

template <class T>
Report query(const Communicator& processes, const Problem& problem, const ProcessResources<T>& resources) {
    if (problem.active.size() <= 2) return {};
    Planner planner(processes, problem);
    Report report{planner.has_memory()};
    for (const bool needs_one_stage : {false, true}) {
        if (!report.has_memory) break;
        report.workspace_bytes =
            std::max(report.workspace_bytes, planner.plan(needs_one_stage, resources).workspace_bytes);
    }
    return report;
}

template <class T>
Index workspace_bytes(const Layout& layout, const Owners& owners, int rank,
                      const ProcessResources<T>& resources) {
    Arena counter;
    PerPart<TiledMatrix<T>> tiles = make_tiles<T>(counter, layout, owners, rank);
    const Site<T> site = site_of(layout, owners, tiles, rank, resources, 0);
    std::array<Arena, 3> after{counter, counter, counter};
    const Redistribution<T> redistribution(after[0], layout, owners.processes());
    const StageOne<T> stage_one(after[1], site);
    if (layout.band > 1) const StageTwo<T> stage_two(after[2], site);
    return std::ranges::max(after, {}, &Arena::bytes).bytes();
}

#define INSTANTIATE(T)                                                                            \
    template Report reduce<T>(const Communicator&, const Problem&, const PerPart<LocalArray<T>>&, \
                              const ProcessResources<T>&);                                        \
    template Report query<T>(const Communicator&, const Problem&, const ProcessResources<T>&);    \
    template Index workspace_bytes<T>(const Layout&, const Owners&, int, const ProcessResources<T>&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri::distributed
