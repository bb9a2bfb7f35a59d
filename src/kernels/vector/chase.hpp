// Chasing a bulge. qz/bulge.hpp has the picture.
#pragma once

#include "kernels/vector/bulge_corner.hpp"
#include "kernels/vector/mix.hpp"

namespace hesstri {
namespace {

// The rotations of so many steps are kept, and then applied to the rest in one pass.
constexpr Index longest_stride = 64;

// Mixes the rows from `first` on, in the columns from `from` on.
template <int Size, class T>
HESSTRI_INLINE void mix_bulge_rows(const Bulge<T>& x, const SmallUnitary<T>& u, Index first, Index from) {
    const Range rows{first, first + Size};
    const Range columns{from, x.extent.end};
    mix_left_by<Size>(u, x.a.block(rows, columns), x.b.block(rows, columns), x.q.open(rows));
}

// What the steps from p leave to be done from the left, in the columns from `from` on and in Q.
template <class T, int Size>
HESSTRI_INLINE void finish_left(const Bulge<T>& x, std::span<ShortWave<T, Size>> steps, Index p, Index from) {
    const Range rows{p + 1, p + std::ssize(steps) + Size};
    if (from < x.extent.end) {
        for (const MatrixView<T>* m : {&x.a, &x.b})
            steps_on_rows<T, Size>(steps, m->block(rows, {from, x.extent.end}));
    }
    if (x.q.u.rows == 0) return;
    for (Index s = 0; is_complex<T> && s < std::ssize(steps); ++s) steps[s].g[0] = adjoint(steps[s].g[0]);
    steps_on_columns<T, Size>(steps, x.q.open_sliding(rows, Size));
}

// Only the corner is kept up to date, and from the left the next few columns. Those first take the steps that
// they have missed. All else waits until the end.
template <int Size, class T>
void chase_stride(const Bulge<T>& x, Range path) {
    const MatrixView<T> a = x.a;
    const MatrixView<T> b = x.b;
    Uninitialized<ShortWave<T, Size>, longest_stride> left;
    Uninitialized<ShortWave<T, Size>, longest_stride> right;
    BulgeCorner<T, Size> corner(a, b, path.begin);
    Index near_end = 0;
    for (Index p = path.begin; p < path.end; ++p) {
        const Index s = p - path.begin;
        if (p + Size >= near_end) {
            // The first run of columns is shorter, so that the others miss whole tiles.
            near_end = std::min(x.extent.end, p + lanes<T> + (s == 0 && lanes<T> >= Size ? 1 : Size));
            for (const MatrixView<T>* m : {&x.a, &x.b}) {
                if (s > 0)
                    steps_on_rows<T, Size>(left.first(s),
                                           m->block({path.begin + 1, p + Size}, {p + Size, near_end}));
            }
        }
        corner.step(a, b, p);
        corner.tell(left[s], right[s]);
        const Range rows{p + 1, p + 1 + Size};
        const Range near{rows.end, near_end};
        mix_left_by<Size>(left[s].unitary(Side::left), a.block(rows, near), b.block(rows, near), {});
    }
    corner.write_back(a, b, path.end);
    x.trail.note(path.begin, left.first(path.size()), right.first(path.size()));
    finish_left(x, left.first(path.size()), path.begin, near_end);
    const Range rows{x.extent.begin, path.end};
    const Range columns{path.begin, path.end + Size - 1};
    if (x.z.u.rows > 0) steps_on_columns<T, Size>(right.first(path.size()), x.z.open_sliding(columns, Size));
    steps_on_trapezoids<T, Size>(right.first(path.size()), a.block(rows, columns), b.block(rows, columns));
}

template <int Size, class T>
HESSTRI_INLINE void chase_inside(const Bulge<T>& x, Range path) {
    for (; !path.empty(); path.begin += longest_stride)
        chase_stride<Size>(x, {path.begin, std::min(path.end, path.begin + longest_stride)});
}

// The step for a bulge that fills the rest of its block.
template <int Size, class T>
void shrink(const Bulge<T>& x, Index p) {
    const MatrixView<T> a = x.a;
    const MatrixView<T> b = x.b;
    ShortWave<T, Size> right;
    for (int j = Size - 2; j >= 0; --j) {
        right.g[j] =
            restoring_rotation<fuses>(b(p + 1 + j, p + 1 + j), std::exchange(b(p + 1 + j, p + j), T{}));
        if (j > 0) rotate<fuses>(right.g[j], b(p + 1, p + 1), b(p + 1, p + 2));
        for (int i = 1; i < Size; ++i) rotate<fuses>(right.g[j], a(p + i, p + j), a(p + i, p + j + 1));
    }
    const Range rows{x.extent.begin, p + 1};
    const Range columns{p, p + Size};
    if constexpr (Size == 3) {
        const ShortWave<T, 2> left{{eliminate<fuses>(a(p + 1, p), a(p + 2, p))}};
        mix_bulge_rows<2>(x, left.unitary(Side::left), p + 1, p + 1);
    }
    mix_right_by<Size>(right.unitary(Side::right), a.block(rows, columns), b.block(rows, columns),
                       x.z.open(columns));
}

template <class T, int Size = is_complex<T> ? 2 : 3>
void introduce(const Bulge<T>& x, Index first, const std::array<T, 3>& column) {
    if constexpr (Size > 2) {
        if (x.degree + 1 < Size) return introduce<T, Size - 1>(x, first, column);
    }
    std::array<T, Size> entries;
    std::copy_n(column.begin(), Size, entries.begin());
    mix_bulge_rows<Size>(x, ShortWave<T, Size>::clearing(entries).unitary(Side::left), first, first);
}

template <class T>
void chase(const Bulge<T>& x, Range path, Index end) {
    const Range whole{path.begin, std::min(path.end, end - x.degree - 1)};
    if (x.degree == 1) chase_inside<2>(x, whole);
    if constexpr (!is_complex<T>) {
        if (x.degree == 2) chase_inside<3>(x, whole);
        if (x.degree == 2 && path.contains(end - 3)) shrink<3>(x, end - 3);
    }
    if (path.contains(end - 2)) shrink<2>(x, end - 2);
}

}  // namespace
}  // namespace hesstri
