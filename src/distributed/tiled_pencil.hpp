// A pencil and its factors in tiles, with their memory and that of the phases that work on them.
#pragma once

#include "distributed/flow.hpp"
#include "distributed/redistribute.hpp"
#include "distributed/resources.hpp"

namespace hesstri::distributed {

// The tables of who holds what, and the layouts that are tried on them.
class Planner {
public:
    // Nothing else may be called if the processes have failed afterwards.
    Planner(const Communicator& processes, const Problem& problem)
        : processes_(processes),
          problem_(problem),
          room_({}, Owners::bytes_for(problem, processes.size())),
          arena_(room_.memory()),
          owners_(arena_, problem, processes.size()) {
        processes.all_have(room_.memory());
    }

    [[nodiscard]] const Owners& owners() const { return owners_; }

    // Leaves the tiles dealt out.
    template <class T>
    Report plan(bool needs_one_stage, const ProcessResources<T>& resources);

private:
    const Communicator& processes_;
    const Problem& problem_;
    Workspace room_;
    Arena arena_;
    Owners owners_;
};

// All processes call the same functions. Once they have failed, those that are here do nothing.
template <class T>
class TiledPencil {
public:
    // For the planner's latest layout. No matrix has memory yet.
    TiledPencil(const Communicator& processes, const Planner& planner, const Layout& layout,
                const ProcessResources<T>& resources);
    TiledPencil(const TiledPencil&) = delete;
    TiledPencil& operator=(const TiledPencil&) = delete;

    // Gives a matrix its memory, and copies a part of the array there. The rest is zero. A factor that is to
    // be set becomes the identity.
    void load(Part part, const LocalArray<T>& array, Trapezoid region);
    void store(Part part, const LocalArray<T>& array, Trapezoid region);
    // All of it, with zeros under the band of A or B.
    void store(Part part, const LocalArray<T>& array);
    void release(Part part);

    [[nodiscard]] const Communicator& processes() const { return processes_; }
    [[nodiscard]] const ProcessResources<T>& resources() const { return resources_; }
    [[nodiscard]] const Problem& problem() const { return site_.owners.problem(); }
    [[nodiscard]] const Layout& layout() const { return layout_; }
    [[nodiscard]] const Site<T>& site() const { return site_; }
    [[nodiscard]] TiledMatrix<T>& operator[](Part part) { return tiles_[part]; }
    // For one phase at a time.
    [[nodiscard]] Arena scratch() const { return Arena(scratch_->memory()); }

private:
    void allocate(std::optional<Workspace>& room, Index bytes);

    const Communicator& processes_;
    const ProcessResources<T>& resources_;
    Layout layout_;
    PerPart<TiledMatrix<T>> tiles_;
    Site<T> site_;
    std::span<std::byte> unused_;  // of the caller's workspace
    std::optional<Workspace> scratch_;
    PerPart<std::optional<Workspace>> rooms_;
};

// The most that any one process has at a time, for tiles that have been dealt out. It needs no other process.
template <class T>
Index workspace_bytes(const Layout& layout, const Owners& owners, int rank,
                      const ProcessResources<T>& resources);

// What this process needs for any pencil of that shape, unless it is for a driver. Reads no matrix.
template <class T>
Report query(const Communicator& processes, const Problem& problem, const ProcessResources<T>& resources);

}  // namespace hesstri::distributed
