#include "qz/hidden_infinite.hpp"

#include "core/null_vector.hpp"

namespace hesstri {
namespace {

// The rows that take part: those of the null vector, the one that A adds, and the one under its column.
constexpr Index most_rows = hidden_reach + 2;

// What lies under the subdiagonals is the caller's. While this lives, a square has zeros there.
template <class T>
class Borrowed {
public:
    Borrowed(MatrixView<T> square, Index band) : square_(square), band_(band) { exchange(); }
    ~Borrowed() { exchange(); }
    Borrowed(const Borrowed&) = delete;
    Borrowed& operator=(const Borrowed&) = delete;

private:
    void exchange() {
        T* next = saved_.data();
        for (Index j = 0; j < square_.cols; ++j) {
            for (Index i = j + band_ + 1; i < square_.rows; ++i) std::swap(square_(i, j), *next++);
        }
    }

    MatrixView<T> square_;
    Index band_;
    std::array<T, most_rows * most_rows / 2> saved_{};
};

// Rotates the columns j and j + 1 of a square, and then two rows to keep B triangular.
template <class T>
void rotate_columns(Unblocked<T>& p, Range square, Index j, const Rotation<T>& g) {
    p.mix_columns(j, SmallUnitary<T>::of(g), square.end, j + 2);
    p.mix_rows(j, SmallUnitary<T>::of(adjoint(eliminate(p.b(j, j), p.b(j + 1, j)))), square.begin, j + 1);
}

// From the last row up, so that nothing spreads under the square.
template <class T>
void restore_hessenberg(Unblocked<T>& p, Range square) {
    for (Index i = square.end - 1; i > square.begin + 1; --i) {
        for (Index j = square.begin; j + 1 < i; ++j) {
            const Rotation<T> g = restoring_rotation(p.a(i, j + 1), std::exchange(p.a(i, j), T{}));
            rotate_columns(p, {square.begin, i}, j, g);
        }
    }
}

}  // namespace

template <class T>
bool deflate_hidden_infinite(Unblocked<T>& pencil, Range rows, bool ends_block, const Scales<T>& scales) {
    const Index top = rows.begin;
    const Range support{top, std::min(top + hidden_reach, rows.end - (ends_block ? 0 : 2))};
    const MatrixView<T> b = pencil.b.block(support, support);
    std::array<T, hidden_reach> x;
    if (support.size() < 2 || !may_hide_null_vector(b, scales.b)) return false;
    if (NullVector<T>(b, scales.b, x.data()).find_right() > scales.least_hidden * scales.b) return false;

    const Range square{top, std::min(rows.end, support.end + 2)};
    const Borrowed<T> under_a(pencil.a.block(square, square), 1);
    const Borrowed<T> under_b(pencil.b.block(square, square), 0);
    std::array<Rotation<T>, 2 * most_rows> waves;
    make_wave(x.data(), support.size(), waves.data());
    for (Index j = support.size() - 2; j >= 0; --j) rotate_columns(pencil, square, top + j, waves[j]);
    pencil.b(top, top) = 0;
    pencil.clear_column(top, {top, std::min(rows.end, support.end + 1)}, square.end, waves.data(),
                        waves.data() + most_rows);
    restore_hessenberg(pencil, {top + 1, square.end});
    return true;
}

#define INSTANTIATE(T) template bool deflate_hidden_infinite<T>(Unblocked<T>&, Range, bool, const Scales<T>&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
