// What all routines on a grid share: their matrices, the checks of those, and what each process works with.
#pragma once

#include "api/descriptors.hpp"
#include "api/invocation.hpp"
#include "distributed/resources.hpp"
#include "distributed/whole_copy.hpp"

namespace hesstri {

// A driver has JOBVL and JOBVR for COMPQ and COMPZ, and all rows active.
template <class T>
struct GridArguments {
    char compq;
    char compz;
    int n;
    int ilo;
    int ihi;
    distributed::PerPart<T*> matrices;
    distributed::PerPart<const int*> descriptors;
    T* work;
    int lwork;

    // For timing and tests: it may change what the call works with, once the arguments are checked.
    void (*adjust)(distributed::ProcessResources<T>&) = nullptr;
    // Afterwards.
    distributed::Report report{};
};

// In every list COMPZ follows COMPQ, and ILO and IHI follow N. A, B and their descriptors stand together, and
// so do Q, Z, their descriptors, WORK and LWORK.
struct GridPositions {
    int compq;
    int n;
    int a;
    int q;

    [[nodiscard]] constexpr int of(distributed::Part part) const {
        const auto number = static_cast<int>(part);
        return number < 2 ? a + 2 * number : q + 2 * (number - 2);
    }
    [[nodiscard]] constexpr int work() const { return q + 4; }
};

// The eigenvalues and SDIM.
using ResultBytes = std::array<std::span<std::byte>, 4>;

// One call on one process. All of the grid must take the same steps.
template <class T>
class GridCall {
public:
    GridCall(Invocation& call, GridArguments<T>& x, distributed::Task task, GridPositions at);

    // Returns INFO. check(GridChecks&) is for the routine's other arguments. If all are good, it calls
    // alone(pencil) if one process is to have the whole pencil, and else together(*this), unless it is a
    // query. results() lists what alone() sets beside the matrices.
    template <class Check, class Alone, class Together, class Results>
    int run(Check check, Alone alone, Together together, Results results) {
        if (!processes_) return reject(100 * (at_.a + 1) + static_cast<int>(Entry::context));
        GridChecks checks(*processes_, context_);
        check(checks);
        if (const int info = finish_checks(checks); info != 0) return info;
        if (is_alone()) return static_cast<int>(alone(whole_pencil()));
        find_arrays();
        if (is_tiny()) return run_on_first(alone, results());
        const StopScope scope(processes_->failure_flag());
        return finish(start() ? together(*this) : 0);
    }

    // For together().
    [[nodiscard]] const distributed::Communicator& processes() const { return *processes_; }
    [[nodiscard]] Host& host() { return *host_; }
    distributed::Problem problem;
    distributed::PerPart<distributed::LocalArray<T>> arrays{};
    distributed::ProcessResources<T> resources{};

private:
    [[nodiscard]] int reject(int fault) const;
    int finish_checks(GridChecks& checks);
    [[nodiscard]] bool is_alone() const { return processes_->size() == 1 && x_.adjust == nullptr; }
    [[nodiscard]] Pencil<T> whole_pencil() const;
    void find_arrays();

    // The grid would spend longer on its messages than one process on the whole solve.
    [[nodiscard]] bool is_tiny() const {
        return problem.task == distributed::Task::solve && x_.n <= distributed::tile_unit && x_.lwork != -1 &&
               x_.adjust == nullptr;
    }

    template <class Alone>
    int run_on_first(Alone alone, const ResultBytes& results) {
        const distributed::WholeCopy<T> copy(*processes_, problem, arrays);
        if (processes_->has_failed()) return finish(0);
        int info = processes_->rank() == 0 ? static_cast<int>(alone(copy.pencil())) : 0;
        processes_->broadcast(info);
        for (const std::span<std::byte> bytes : results) processes_->broadcast_from(0, bytes);
        copy.hand_back();
        x_.work[0] = 1;
        return processes_->has_failed() ? finish(0) : info;
    }

    // Returns whether there is more to do.
    bool start();
    int finish(Index info);

    Invocation& call_;
    GridArguments<T>& x_;
    GridPositions at_;
    int context_;
    std::optional<distributed::Communicator> processes_;  // none outside the grid
    std::optional<Host> host_;
    double start_ = seconds_now();
};

}  // namespace hesstri
