// The whole solve of a general pencil, once the arguments are checked.
#pragma once

#include <optional>

#include "reduce/plan.hpp"
#include "reorder/eigenvalues.hpp"
#include "schedule/phase.hpp"
#include "update/pencil.hpp"

namespace hesstri {

enum class SolvePhase { prepare, qr, reduction, qz, reorder, vectors };

constexpr std::array<std::string_view, 6> solve_phase_names = {"prepare", "qr",      "reduction",
                                                               "qz",      "reorder", "vectors"};

// What a solve did. `prepare` is checking, scaling, balancing and permuting, and undoing those. `qr` is the
// staircase.
struct SolveReport {
    std::optional<Method> method;  // none if there was nothing to reduce
    std::array<double, solve_phase_names.size()> seconds{};
};

template <class T>
struct SolveProblem {
    Pencil<T> pencil;  // all of it is active, and Q and Z are unset
    Eigenvalues<T> values;
    // Enough to finish without any other memory: 3 n and 2 n entries.
    std::int32_t* indices;
    T* spare;
};

// The caller's choice of eigenvalues, by their entries in `values`.
struct Chooser {
    bool (*chooses)(const void* context, Index j) = nullptr;
    const void* context = nullptr;
};

struct SchurOutcome {
    Index missing = 0;   // as for qz()
    Index selected = 0;  // counted after the reordering
    bool refused_swap = false;
    bool is_misplaced = false;  // a chosen eigenvalue follows one that is not
};

// Leaves the eigenvectors in Q and Z, and nothing of use in A and B. Returns as qz() does.
template <class T>
Index solve_for_vectors(const SolveProblem<T>& problem, const Settings& settings, Resources& resources,
                        SolveReport& report);

// With a chooser, its eigenvalues come first.
template <class T>
SchurOutcome solve_for_schur(const SolveProblem<T>& problem, const Chooser& chooser, const Settings& settings,
                             Resources& resources, SolveReport& report);

// The most that either needs. Reads no matrix.
template <class T>
Index solve_workspace_bytes(const Pencil<T>& pencil, const Settings& settings, const Resources& resources);

}  // namespace hesstri
