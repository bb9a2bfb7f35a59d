// A tiny pencil and its factors, gathered from the caller's arrays.
#pragma once

#include "core/columns.hpp"
#include "distributed/block_cyclic.hpp"
#include "distributed/communicator.hpp"
#include "schedule/phase.hpp"
#include "update/pencil.hpp"

namespace hesstri::distributed {

// All processes make one together. If any cannot get the memory, all fail.
template <class T>
class WholeCopy {
public:
    WholeCopy(const Communicator& processes, const Problem& problem, const PerPart<LocalArray<T>>& arrays)
        : processes_(processes),
          problem_(problem),
          arrays_(arrays),
          room_({}, (4 * problem.order * problem.order + 1) * Index{sizeof(T)}),
          entries_(static_cast<T*>(room_.memory())) {
        if (!processes.all_have(entries_)) return;
        std::ranges::fill(all(), T{});
        for_each_entry([](T& own, T& copy) { copy = own; });
        processes.merge(all());
    }

    [[nodiscard]] Pencil<T> pencil() const {
        return {matrix(Part::a),
                matrix(Part::b),
                matrix(Part::q),
                matrix(Part::z),
                problem_.active,
                problem_.jobs[Part::q] == Job::set,
                problem_.jobs[Part::z] == Job::set};
    }

    // The caller's arrays get what process 0 has in its copy.
    void hand_back() const {
        processes_.broadcast_from(0, std::as_writable_bytes(all()));
        for_each_entry([](T& own, T& copy) { own = copy; });
    }

private:
    [[nodiscard]] std::span<T> all() const {
        return {entries_, entries_ + 4 * problem_.order * problem_.order};
    }

    [[nodiscard]] MatrixView<T> matrix(Part part) const {
        const Index n = problem_.order;
        return {entries_ + static_cast<Index>(part) * n * n, problem_.jobs[part] == Job::none ? 0 : n, n,
                std::max<Index>(1, n)};
    }

    template <class Visit>
    void for_each_entry(Visit visit) const {
        for (const Part part : all_parts) {
            const LocalArray<T>& array = arrays_[part];
            array.for_each_column({0, matrix(part).rows}, [&](Index j, T* x) {
                for (Index i = 0; i < array.local.rows; ++i)
                    visit(x[i], matrix(part)(array.global_row(i), j));
            });
        }
    }

    const Communicator& processes_;
    const Problem& problem_;
    const PerPart<LocalArray<T>>& arrays_;
    Workspace room_;
    T* entries_;
};

}  // namespace hesstri::distributed
