#include "reduce/rotations.hpp"

#include <array>

namespace hesstri {
namespace {

// A column is reduced in waves of this many rotations, which fit on the stack.
constexpr Index wave_length = 256;
// Within this many columns of B's diagonal, rotations are applied one by one as they are made.
constexpr Index diagonal_block = 8;

// The rotation that maps (f, g) to (r, 0); leaves these in f and g.
template <class T>
[[gnu::always_inline]] inline Rotation<T> eliminate(T& f, T& g) {
    using R = Real<T>;
    if (g == T{}) return {1, 0};
    const R largest = std::max(magnitude(f), magnitude(g));
    R scale = 1;
    if (needs_scaling(largest)) [[unlikely]] {
        scale = normalizer(largest);
        f *= scale;
        g *= scale;
    }
    const R f_squared = abs_squared(f);
    const R norm = std::sqrt(f_squared + abs_squared(g));
    Rotation<T> rotation{};
    if constexpr (is_complex<T>) {
        // A tiny f needs a scale of its own to yield its phase.
        const R f_scale = needs_scaling(magnitude(f)) ? normalizer(magnitude(f)) : 1;
        const R f_size = std::sqrt(abs_squared(f * f_scale));
        const T phase = f_size == 0 ? T{1} : f * f_scale / f_size;
        rotation = {f_size / norm / f_scale, times(phase, conjugate(g) / norm)};
        f = phase * norm;
    } else {
        const R r = std::copysign(norm, f);
        rotation = {f / r, g / r};
        f = r;
    }
    if (scale != 1) f /= scale;
    g = 0;
    return rotation;
}

template <class T>
[[gnu::always_inline]] inline void rotate(const Rotation<T>& g, T& x, T& y) {
    const T first = g.c * x + times(g.s, y);
    y = g.c * y - times(conjugate(g.s), x);
    x = first;
}

// The rotations that clear one stretch of a column of A. Entry i acts on `span.begin + i` and the
// index after it, and the last entry acts first.
template <class T>
class Wave {
public:
    Wave(const Pencil<T>& pencil, const Kernels<T>& kernels, Range span)
        : p_(pencil), kernels_(kernels), span_(span) {}

    void reduce_column(Index j) {
        for (Index last = span_.end - 1; last > span_.begin; last -= diagonal_block) {
            const Index first = std::max(span_.begin, last - diagonal_block);
            kernels_.rotate_columns(right(last), p_.b.block({first, last}, {last, span_.end}));
            generate(j, {first, last + 1});
        }
        for (Index last = span_.end - 1; last - diagonal_block > span_.begin; last -= diagonal_block) {
            const Index first = last - diagonal_block + 1;
            kernels_.rotate_rows(left_.data(), p_.b.block({span_.begin, first}, {first, last + 1}));
        }
        kernels_.rotate_rows(left_.data(), p_.b.block(span_, {span_.end, p_.order()}));
        kernels_.rotate_columns(right_.data(), p_.b.block({0, span_.begin}, span_));
        kernels_.rotate_rows(left_.data(), p_.a.block(span_, {j + 1, p_.order()}));
        kernels_.rotate_columns(right_.data(), p_.a.block({0, p_.active.end}, span_));
        kernels_.rotate_columns(right_.data(), p_.z.column_slice(span_));
        if constexpr (is_complex<T>) {
            for (Index i = 0; i + 1 < span_.size(); ++i) left_[i].s = conjugate(left_[i].s);
        }
        kernels_.rotate_columns(left_.data(), p_.q.column_slice(span_));
    }

private:
    [[nodiscard]] const Rotation<T>* right(Index index) const {
        return right_.data() + (index - span_.begin);
    }

    // Makes the rotations within `block`, and applies them to that diagonal block of B.
    void generate(Index j, Range block) {
        const MatrixView<T> b = p_.b;
        T* column = p_.a.column(j);
        for (Index i = block.end - 2; i >= block.begin; --i) {
            const Rotation<T> left = eliminate(column[i], column[i + 1]);
            for (Index c = i; c < block.end; ++c) rotate(left, b(i, c), b(i + 1, c));
            Rotation<T> right = eliminate(b(i + 1, i + 1), b(i + 1, i));
            right.s = -conjugate(right.s);  // the same rotation, for the pair in ascending order
            for (Index row = block.begin; row <= i; ++row) rotate(right, b(row, i), b(row, i + 1));
            left_[i - span_.begin] = left;
            right_[i - span_.begin] = right;
        }
    }

    const Pencil<T>& p_;
    const Kernels<T>& kernels_;
    Range span_;
    union {  // a union spares std::complex's constructors
        std::array<Rotation<T>, wave_length> left_;
    };
    union {
        std::array<Rotation<T>, wave_length> right_;
    };
};

}  // namespace

template <class T>
void reduce_by_rotations(const Pencil<T>& pencil, Index band, const Kernels<T>& kernels) {
    for (Index j = pencil.active.begin; j + band + 1 < pencil.active.end; ++j) {
        Index last = pencil.active.end - 1;
        while (last > j + band && pencil.a(last, j) == T{}) --last;
        for (; last > j + band; last -= wave_length) {
            Wave<T>(pencil, kernels, {std::max(j + band, last - wave_length), last + 1}).reduce_column(j);
        }
    }
}

#define INSTANTIATE(T) template void reduce_by_rotations<T>(const Pencil<T>&, Index, const Kernels<T>&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
