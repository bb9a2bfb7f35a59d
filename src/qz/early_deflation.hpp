// Aggressive early deflation (Kagstrom and Kressner), in a window at the end of an unreduced block.
//
//     x x x x x         x x x x x         x x x x x
//     s x x x x         s x x x x         s x x x x
//       x x x x   ->    s   x x x   ->      x x x x
//         x x x         s     x x             x x x
//           x x         0       x                 x
//
// The window but for its first row and column is brought to Schur form, which spreads s to a spike. Blocks
// whose part of it is negligible deflate. The other eigenvalues become shifts, and their rows go back to
// Hessenberg form.
#pragma once

#include <optional>
#include <span>

#include "core/arena.hpp"
#include "qz/undamped.hpp"
#include "update/unblocked.hpp"

namespace hesstri {

template <class T>
class EarlyDeflation {
public:
    struct Options {
        Index patience;    // see QzTuning
        bool is_undamped;  // see undamped.hpp
    };

    // For windows of at most this order.
    EarlyDeflation(Arena& arena, Index order);

    // solve(rows) is like solve_small. Returns whether anything has deflated; if not, the window is to be
    // undone.
    template <class Solve>
    bool run(Unblocked<T>& window, const Scales<T>& scales, Options options, Solve solve) {
        const T spike = std::exchange(window.a(1, 0), T{});
        const Range unsolved = solve(Range{1, window.a.rows});
        const Index end = deflate(window, spike, unsolved.end, options.patience, scales);
        is_refused_ = options.is_undamped && would_fill_checkerboard(shifts());
        if (is_refused_) deflated_ = 0;
        if (deflated_ > 0) restore_form(window, spike, end);
        return deflated_ > 0;
    }

    [[nodiscard]] Index deflated() const { return deflated_; }
    // Whether the window was undone for the sake of an undamped pencil.
    [[nodiscard]] bool is_refused() const { return is_refused_; }
    // The best first, each of the highest degree.
    [[nodiscard]] std::span<Shift> shifts() const { return {shifts_, static_cast<std::size_t>(count_)}; }

private:
    Index deflate(Unblocked<T>& window, T spike, Index first_solved, Index patience, const Scales<T>& scales);
    void take_shifts(const Unblocked<T>& window, Range rows, const Scales<T>& scales);
    void restore_form(Unblocked<T>& window, T spike, Index end) const;

    Shift* shifts_;
    Rotation<T>* waves_;
    Index deflated_ = 0;
    Index count_ = 0;
    bool is_refused_ = false;
    std::optional<double> unpaired_;  // a real shift that waits for another
};

}  // namespace hesstri
