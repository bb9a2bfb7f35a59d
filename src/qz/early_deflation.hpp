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
// Hessenberg form. The Schur form grows from the bottom, and stays unfinished if no shifts are needed.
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
        Index enough;      // if so many rows deflate, no shifts are needed
        bool is_undamped;  // see undamped.hpp
    };

    // For windows of at most this order.
    EarlyDeflation(Arena& arena, Index order);

    // solve(rows) is like solve_small, but may stop after some of the last rows. Returns whether anything has
    // deflated; if not, the window is to be undone.
    template <class Solve>
    bool run(Unblocked<T>& window, const Scales<T>& scales, Options options, Solve solve) {
        const T spike = std::exchange(window.a(1, 0), T{});
        found_ = {};
        failures_ = 0;
        unpaired_.reset();
        for (Range unsolved{1, window.a.rows}; !unsolved.empty();) {
            if (failures_ >= options.patience && deflated() >= options.enough && !options.is_undamped) break;
            const Range solved{solve(unsolved).end, unsolved.end};
            if (solved.empty()) break;
            deflate(window, spike, solved, options.patience, scales);
            unsolved.end = solved.begin;
        }
        found_.is_refused = options.is_undamped && would_fill_checkerboard(shifts());
        if (is_refused()) found_.deflated = 0;
        if (deflated() > 0) restore_form(window, spike, window.a.rows - deflated());
        return deflated() > 0;
    }

    [[nodiscard]] Index deflated() const { return found_.deflated; }
    // Whether the window was undone for the sake of an undamped pencil.
    [[nodiscard]] bool is_refused() const { return found_.is_refused; }
    // The best first, each of the highest degree.
    [[nodiscard]] std::span<Shift> shifts() const {
        return {shifts_, static_cast<std::size_t>(found_.shifts)};
    }

    // Where all that is kept, for a window of this order.
    [[nodiscard]] std::array<std::span<std::byte>, 2> results(Index order) {
        return {std::as_writable_bytes(std::span(&found_, 1)),
                std::as_writable_bytes(std::span(shifts_, order))};
    }
    static constexpr Index result_bytes(Index order) { return sizeof(Found) + order * sizeof(Shift); }

private:
    struct Found {
        Index deflated = 0;
        Index shifts = 0;
        bool is_refused = false;
    };

    void deflate(Unblocked<T>& window, T spike, Range solved, Index patience, const Scales<T>& scales);
    void take_shifts(const Unblocked<T>& window, Range rows, const Scales<T>& scales);
    void restore_form(Unblocked<T>& window, T spike, Index end) const;

    Shift* shifts_;
    Rotation<T>* waves_;
    Found found_;
    Index failures_ = 0;              // since the last block that has deflated
    std::optional<double> unpaired_;  // a real shift that waits for another
};

}  // namespace hesstri
