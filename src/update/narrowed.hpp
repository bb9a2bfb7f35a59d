// A square matrix without padding, whose columns are moved a cache line closer together.
//
// If columns are a multiple of 2048 bytes apart, those of a row compete for a few sets of the caches. Once
// they are closer, the end of each column lies where the next one began. So the first few rows are kept
// elsewhere meanwhile.
#pragma once

#include "core/arena.hpp"
#include "core/matrix.hpp"

namespace hesstri {

template <class T>
class Narrowed {
public:
    // So many rows, at least a cache line, are kept elsewhere.
    Narrowed(Arena& arena, MatrixView<T> m, Index rows)
        : given_(m), top_{arena.take<T>(is_aliased(m.rows) ? rows * m.cols : 0), rows, m.cols, rows} {}

    [[nodiscard]] bool pays() const { return given_.ld == given_.rows && is_aliased(given_.rows); }

    [[nodiscard]] MatrixView<T> given() const { return given_; }
    // Between the next two, the first rows are here, and the others there.
    [[nodiscard]] MatrixView<T> top() const { return top_; }
    [[nodiscard]] MatrixView<T> rest() const {
        return {given_.data, given_.rows, given_.cols, given_.ld - line};
    }

    void narrow() const {
        for (Index j = 0; j < given_.cols; ++j) {
            std::copy_n(given_.column(j), top_.rows, top_.column(j));
            move_column(given_, rest(), j);
        }
    }

    void restore() const {
        for (Index j = given_.cols - 1; j >= 0; --j) {
            move_column(rest(), given_, j);
            std::copy_n(top_.column(j), top_.rows, given_.column(j));
        }
    }

private:
    static constexpr Index line = Arena::alignment / sizeof(T);

    // A smaller matrix stays in the cache, whatever its layout. Measured with `./run race --task reduction`.
    static bool is_aliased(Index order) { return order >= 512 && order * Index{sizeof(T)} % 2048 == 0; }

    void move_column(MatrixView<T> from, MatrixView<T> to, Index j) const {
        std::memmove(&to(top_.rows, j), &from(top_.rows, j), (given_.rows - top_.rows) * sizeof(T));
    }

    MatrixView<T> given_;
    MatrixView<T> top_;
};

}  // namespace hesstri
