#include "distributed/tiled_pencil.hpp"

#include "distributed/qz.hpp"
#include "distributed/reduce.hpp"
#include "distributed/reorder.hpp"

namespace hesstri::distributed {
namespace {

// Without memory.
template <class T>
PerPart<TiledMatrix<T>> shapes_of(const Layout& layout, const Owners& owners, int rank) {
    Arena counter;
    return make_tiles<T>(counter, layout, owners, rank);
}

template <class T>
Site<T> site_of(const Layout& layout, const Owners& owners, PerPart<TiledMatrix<T>>& tiles, int rank,
                const ProcessResources<T>& resources) {
    return {
        layout, owners,          tiles,         *resources.kernels, rank, resources.team.processors.threads,
        0,      resources.probe, resources.tags};
}

template <class T>
Index matrix_bytes(const Site<T>& site, Part part) {
    Arena counter;
    const TiledMatrix<T> matrix(counter, site.layout, site.owners, part, site.rank);
    return counter.bytes();
}

template <class T>
Index scratch_bytes(const Site<T>& site, const ProcessResources<T>& resources) {
    Arena counter;
    const Redistribution<T> redistribution(counter, site.layout, site.owners.processes());
    const Task task = site.owners.problem().task;
    return std::max({counter.bytes(), task != Task::qz ? reduction_bytes(site) : 0,
                     task != Task::reduction ? qz_bytes(site, resources) : 0,
                     task == Task::solve ? reordering_bytes(site, resources) : 0});
}

}  // namespace

template <class T>
Report Planner::plan(bool needs_one_stage, const ProcessResources<T>& resources) {
    const auto bytes = [&](const Layout& layout, int rank) {
        return workspace_bytes(layout, owners_, rank, resources);
    };
    const auto greatest = [&](auto of_rank) { return processes_.greatest(of_rank(processes_.rank())); };
    const Index band = band_for(problem_, needs_one_stage, resources.options);
    const Layout layout = resources.blocking ? Layout(*resources.blocking, problem_, band)
                                             : choose_layout(owners_, band, sizeof(T), bytes, greatest);
    if (resources.blocking) owners_.deal(layout);
    return {layout, owners_.teams(), bytes(layout, processes_.rank())};
}

template <class T>
TiledPencil<T>::TiledPencil(const Communicator& processes, const Planner& planner, const Layout& layout,
                            const ProcessResources<T>& resources)
    : processes_(processes),
      resources_(resources),
      layout_(layout),
      tiles_(shapes_of<T>(layout_, planner.owners(), processes.rank())),
      site_(site_of(layout_, planner.owners(), tiles_, processes.rank(), resources)),
      unused_(resources.workspace) {
    allocate(scratch_, scratch_bytes(site_, resources));
}

template <class T>
void TiledPencil<T>::allocate(std::optional<Workspace>& room, Index bytes) {
    processes_.all_have(room.emplace(unused_, bytes).memory());
    if (bytes <= std::ssize(unused_)) unused_ = unused_.subspan(bytes);
}

template <class T>
void TiledPencil<T>::load(Part part, const LocalArray<T>& array, Trapezoid region) {
    if (processes_.has_failed()) return;
    allocate(rooms_[part], matrix_bytes(site_, part));
    if (processes_.has_failed()) return;
    Arena arena(rooms_[part]->memory());
    TiledMatrix<T>& m = tiles_[part] = {arena, layout_, site_.owners, part, site_.rank};
    m.clear();
    if (problem().jobs[part] == Job::update) {
        Arena room = scratch();
        Redistribution<T>(room, layout_, processes_.size())
            .copy(processes_, Direction::to_tiles, array, m, region);
    }
    for (Index j = layout_.padding; problem().jobs[part] == Job::set && j < layout_.order; ++j) {
        if (T* diagonal = m.entry(j, j)) *diagonal = 1;
    }
}

template <class T>
void TiledPencil<T>::store(Part part, const LocalArray<T>& array, Trapezoid region) {
    if (processes_.has_failed() || problem().jobs[part] == Job::none) return;
    Arena room = scratch();
    Redistribution<T>(room, layout_, processes_.size())
        .copy(processes_, Direction::from_tiles, array, tiles_[part], region);
}

template <class T>
void TiledPencil<T>::store(Part part, const LocalArray<T>& array) {
    if (processes_.has_failed() || problem().jobs[part] == Job::none) return;
    const Trapezoid region = Trapezoid::of_form(part, problem().order);
    array.for_each_column(region.columns, [&](Index j, T* x) {
        array.fill(x, {region.height(j), region.end}, 0);
    });
    store(part, array, region);
}

template <class T>
void TiledPencil<T>::release(Part part) {
    rooms_[part].reset();
}

// A driver moves one matrix after the other between whole columns and tiles.
template <class T>
Index workspace_bytes(const Layout& layout, const Owners& owners, int rank,
                      const ProcessResources<T>& resources) {
    PerPart<TiledMatrix<T>> tiles = shapes_of<T>(layout, owners, rank);
    const Site<T> site = site_of(layout, owners, tiles, rank, resources);
    Index sum = scratch_bytes(site, resources);
    Index in_transit = 0;
    for (const Part part : all_parts) {
        const Index in_tiles = matrix_bytes(site, part);
        const Index in_columns = owners.problem().jobs[part] == Job::none ? 0 : resources.column_bytes;
        sum += std::max(in_tiles, in_columns);
        in_transit = std::max(in_transit, std::min(in_tiles, in_columns));
    }
    return sum + in_transit;
}

template <class T>
Report query(const Communicator& processes, const Problem& problem, const ProcessResources<T>& resources) {
    if (problem.task == Task::reduction ? problem.active.size() <= 2 : problem.order == 0) return {};
    Planner planner(processes, problem);
    Report report;
    for (const bool needs_one_stage : {false, true}) {
        if (processes.has_failed()) break;
        report.workspace_bytes =
            std::max(report.workspace_bytes, planner.plan(needs_one_stage, resources).workspace_bytes);
    }
    return report;
}

#define INSTANTIATE(T)                                                                                \
    template class TiledPencil<T>;                                                                    \
    template Report Planner::plan(bool, const ProcessResources<T>&);                                  \
    template Index workspace_bytes<T>(const Layout&, const Owners&, int, const ProcessResources<T>&); \
    template Report query<T>(const Communicator&, const Problem&, const ProcessResources<T>&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri::distributed
