// The whole solve of a general pencil, once the arguments are checked.
#pragma once

#include <optional>

#include "core/norms.hpp"
#include "reduce/plan.hpp"
#include "reorder/eigenvalues.hpp"
#include "schedule/phase.hpp"
#include "update/pencil.hpp"

namespace hesstri {

enum class SolvePhase { prepare, qr, reduction, qz, reorder, vectors, bounds };

constexpr std::array<std::string_view, 7> solve_phase_names = {"prepare", "qr",      "reduction", "qz",
                                                               "reorder", "vectors", "bounds"};

// What a solve did. `prepare` is checking, scaling, balancing and permuting, and undoing those. `qr` is the
// staircase. `bounds` is refinement, error bounds and condition numbers.
struct SolveReport {
    bool is_timed = false;           // the clock would cost a small solve 2%
    std::optional<Method> method{};  // none if there was nothing to reduce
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
    Index moved = 0;     // the rows that it has brought to the top
    bool refused_swap = false;
    bool is_misplaced = false;  // a chosen eigenvalue follows one that is not

    // By what the chooser says after the reordering. Reads only A's subdiagonal.
    template <class T>
    void count_selected(MatrixView<T> a, const Selection& selection) {
        for_each_block(a, {0, a.rows}, [&](Range block) {
            if (!selection.has(block)) return;
            is_misplaced = is_misplaced || block.begin > selected;
            selected += block.size();
        });
    }

    [[nodiscard]] Index info(Index order) const {
        return is_misplaced ? order + 2 : (refused_swap ? order + 3 : missing);
    }
};

// If not, sets the eigenvalues to NaN.
template <class T>
bool is_solvable(const SolveProblem<T>& problem) {
    const Index n = problem.pencil.order();
    if (is_finite(problem.pencil.a, n) && is_finite(problem.pencil.b, n)) return true;
    problem.values.set_unknown(n);
    return false;
}

// Leaves the eigenvectors in Q and Z, and nothing of use in A and B. Returns as qz() does.
template <class T>
Index solve_for_vectors(const SolveProblem<T>& problem, const Settings& settings, Resources& resources,
                        SolveReport& report);

// With a chooser, its eigenvalues come first.
template <class T>
SchurOutcome solve_for_schur(const SolveProblem<T>& problem, const Chooser& chooser, const Settings& settings,
                             Resources& resources, SolveReport& report);

class Stopwatch;

struct SolveSteps {
    bool wants_schur;
    bool is_balanced;
    bool permutes;
};

// For a driver that has checked the pencil, and balanced it if it wants to. Returns as qz() does.
template <class T>
Index solve_as_given(const SolveProblem<T>& problem, SolveSteps steps, const Settings& settings,
                     Resources& resources, Stopwatch& watch);

// The most that any of them needs. Reads no matrix.
template <class T>
Index solve_workspace_bytes(const Pencil<T>& pencil, const Settings& settings, const Resources& resources);

}  // namespace hesstri
