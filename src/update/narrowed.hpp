// A square matrix without padding, whose columns are moved a few cache lines closer together.
//
// If columns are about a multiple of 1024 bytes apart, those of a row compete for a few sets of the caches.
// If they are not whole lines apart, most vectors lie across two lines. The new distance has neither fault.
// The end of each column then lies where the next one began, so the first few rows are kept elsewhere
// meanwhile.
#pragma once

#include <cstdint>
#include <cstring>

#include "core/arena.hpp"
#include "core/matrix.hpp"

namespace hesstri {

template <class T>
class Narrowed {
public:
    // So many rows, at least two cache lines, are kept elsewhere.
    Narrowed(Arena& arena, MatrixView<T> m, Index rows)
        : given_(m), top_{arena.take<T>(gains(m.rows) ? rows * m.cols : 0), rows, m.cols, rows} {}

    [[nodiscard]] bool pays() const { return given_.ld == given_.rows && gains(given_.rows); }

    [[nodiscard]] MatrixView<T> given() const { return given_; }
    // Between the next two, the first rows are here, and the others there.
    [[nodiscard]] MatrixView<T> top() const { return top_; }
    [[nodiscard]] MatrixView<T> rest() const {
        Index best = round_down(given_.ld - 1, line);
        for (Index ld = best; ld >= given_.ld - top_.rows; ld -= line) {
            if (clearance(ld) > clearance(best)) best = ld;
        }
        const auto address = reinterpret_cast<std::uintptr_t>(given_.data);
        const auto to_line = static_cast<Index>(-address % std::uintptr_t{Arena::alignment} / sizeof(T));
        return {given_.data + to_line, given_.rows, given_.cols, best};
    }

    // The first columns may move down a little, but only into the first rows of the next.
    void narrow() const {
        copy_matrix(given_.row_slice({0, top_.rows}), top_);
        const MatrixView<T> to = rest();
        for (Index j = 0; j < given_.cols; ++j) move_column(given_, to, j);
    }

    void restore() const {
        const MatrixView<T> from = rest();
        for (Index j = given_.cols - 1; j >= 0; --j) move_column(from, given_, j);
        copy_matrix(top_, given_.row_slice({0, top_.rows}));
    }

private:
    static constexpr Index line = Arena::alignment / sizeof(T);
    static constexpr Index period = 1024 / sizeof(T);

    // How far a leading dimension is from a bad one. A multiple of four lines is bad too, if less so.
    static Index clearance(Index ld) {
        return ld % (4 * line) == 0 ? 0 : std::min(ld % period, period - ld % period);
    }

    // A smaller matrix stays in the cache, whatever its layout. Measured with `./run race --task reduction`.
    static bool gains(Index order) { return order >= 250 && (order % line != 0 || clearance(order) <= line); }

    void move_column(MatrixView<T> from, MatrixView<T> to, Index j) const {
        std::memmove(&to(top_.rows, j), &from(top_.rows, j), (given_.rows - top_.rows) * sizeof(T));
    }

    MatrixView<T> given_;
    MatrixView<T> top_;
};

}  // namespace hesstri
