// The RQ factorization behind an opposite reflector. Only Q is wanted, which allows two savings:
// row 0 is never looked at, and any row may be rescaled at will.
#pragma once

#include "kernels/vector/reflect.hpp"

namespace hesstri {
namespace {

template <class T>
struct OppositeWork {
    Index height;     // packs in a column of `sorted`
    Index padded;     // the order, in whole packs
    Pack<T>* sorted;  // rows 1 and below
    Pack<T>* w;
    T* v;  // column i is the reflector of row i, padded with zeros to whole packs
    T* basis;
    Real<T>* tau;
    std::int32_t* keys;
    std::int32_t* place;
};

constexpr Index keys_per_vector = vector_bytes / sizeof(std::int32_t);

template <class T>
HESSTRI_INLINE OppositeWork<T> opposite_work(Arena& arena, Index order, Index basis_columns) {
    const Index height = ceil_div(order - 1, lanes<T>);
    const Index padded = round_up(order, lanes<T>);
    return {height,
            padded,
            reinterpret_cast<Pack<T>*>(arena.take<T>(height * lanes<T> * order)),
            reinterpret_cast<Pack<T>*>(arena.take<T>(padded)),
            arena.take<T>(padded * (order + 1)),
            arena.take<T>(padded * basis_columns),
            arena.take<Real<T>>(order),
            arena.take<std::int32_t>(round_up(order, keys_per_vector)),
            arena.take<std::int32_t>(round_up(order, keys_per_vector))};
}

template <class T>
Index opposite_scratch(Index order, Index basis_columns) {
    Arena counter;
    opposite_work<T>(counter, order, basis_columns);
    return ceil_div(counter.bytes(), sizeof(T));
}

template <class T>
HESSTRI_INLINE void copy_sorted(MatrixView<T> square, const OppositeWork<T>& work) {
    const Index m = square.rows;
    const Index keys = round_up(m, keys_per_vector);
    Real<T> largest = 0;
    for (Index j = 0; j < m; ++j) {
        const Real<T> size = largest_part(square.column(j), m);
        work.keys[j] = size_key(size);
        largest = std::max(largest, size);
    }
    std::fill(work.keys + m, work.keys + keys, size_key(std::numeric_limits<double>::quiet_NaN()) | 0x3ffff);
    sorted_places(work.keys, static_cast<std::int32_t>(keys), work.place);
    const Real<T> scale = largest > 1024 || largest < Real<T>(0.001) ? normalizer(largest) : 1;
    for (Index j = 0; j < m; ++j) {
        Pack<T>* column = work.sorted + work.place[j] * work.height;
        for (Index i = 1; i < m; i += lanes<T>) {
            *column++ = scaled(load(&square(i, j), lanes_in_use<T>(m - i)), scale);
        }
    }
}

// Turns v[0..i], the conjugate of row i, into the reflector that leaves only its last entry.
// `tail_squared` is the squared norm of the others.
template <class T>
HESSTRI_INLINE Real<T> finish_row_reflector(T* v, Index i, Real<T> tail_squared) {
    using R = Real<T>;
    if (tail_squared < safe_small<R> * safe_small<R>) {
        const R tail = largest_part(v, i);
        if (tail == 0) return 0;
        const R scale = normalizer(std::max(tail, magnitude(v[i])));
        for (Index j = 0; j <= i; ++j) v[j] *= scale;
        tail_squared = sum_of_squares(v, i, 1);
    }
    const Householder<T> h = householder(v[i], abs_squared(v[i]) + tail_squared);
    v[i] += h.shift;
    return 1 / (h.norm * (h.norm + h.alpha_size));
}

// One pass over `Packs` packs of rows and `columns` columns does two things: it finishes the
// previous reflector, c -= w previous^H, and begins the next, w = c next.
template <class T, int Packs>
HESSTRI_INLINE void reflect_and_project(Pack<T>* c, Index ld, Index packs, Index columns, Pack<T>* w,
                                        const T* previous, const T* next) {
    if constexpr (Packs > 1) {
        if (packs < Packs) return reflect_and_project<T, Packs - 1>(c, ld, packs, columns, w, previous, next);
    }
    Pack<T> old_w[Packs];
    Pack<T> new_w[2][Packs]{};  // two sums hide the latency of an addition
    HESSTRI_UNROLL
    for (int i = 0; i < Packs; ++i) old_w[i] = w[i];
    for (Index first = 0; first < columns; first += 2) {
        HESSTRI_UNROLL
        for (int odd = 0; odd < 2; ++odd) {
            const Index j = first + odd;
            if (j == columns) break;
            const Pack<T> previous_j = broadcast(previous[j]);
            const Pack<T> next_j = broadcast(next[j]);
            HESSTRI_UNROLL
            for (int i = 0; i < Packs; ++i) {
                Pack<T> x = c[j * ld + i];
                subtract_product_conj(x, old_w[i], previous_j);
                c[j * ld + i] = x;
                add_product(new_w[odd][i], x, next_j);
            }
        }
    }
    HESSTRI_UNROLL
    for (int i = 0; i < Packs; ++i) w[i] = sum(new_w[0][i], new_w[1][i]);
}

// Makes the reflector of each row from the last to row 1.
template <class T>
HESSTRI_INLINE void factor_rq(Index m, const OppositeWork<T>& work) {
    constexpr int together = vector_registers / 8 / parts<T>;
    std::fill_n(work.v + m * work.padded, work.padded, T{});
    for (Index p = 0; p < work.height; ++p) work.w[p] = Pack<T>{};
    for (Index i = m - 1; i >= 1; --i) {
        const T* previous = work.v + (i + 1) * work.padded;
        T* v = work.v + i * work.padded;
        store(v + round_down(i, lanes<T>), Pack<T>{});
        // The row goes ahead of the others, because the pass over those needs its reflector.
        const T w_i = entry(work.w, i - 1);
        for (Index j = 0; j <= i; ++j) {
            v[j] =
                conjugate(entry(work.sorted + j * work.height, i - 1) - times(w_i, conjugate(previous[j])));
        }
        work.tau[i] = finish_row_reflector(v, i, sum_of_squares(v, i, 1));

        const Index packs = ceil_div(i - 1, lanes<T>);
        for (Index p = 0; p < packs; p += together) {
            reflect_and_project<T, together>(work.sorted + p, work.height, packs - p, i + 1, work.w + p,
                                             previous, v);
        }
        for (Index p = 0; p < packs; ++p) work.w[p] = scaled(work.w[p], work.tau[i]);
    }
}

template <class T>
void opposite_basis(MatrixView<T> square, MatrixView<T> basis, T* scratch) {
    const Index m = square.rows;
    Arena arena(scratch);
    const OppositeWork<T> work = opposite_work<T>(arena, m, basis.cols);
    copy_sorted(square, work);
    factor_rq(m, work);

    const MatrixView<T> sorted_basis{work.basis, work.padded, basis.cols, work.padded};
    set_identity(sorted_basis);
    for (Index i = 1; i < m; ++i) {
        const MatrixView<T> reached =
            sorted_basis.block({0, round_up(i + 1, lanes<T>)}, {0, std::min(i + 1, basis.cols)});
        reflect_left<T>({work.v + i * work.padded, work.tau[i]}, reached);
    }
    for (Index j = 0; j < basis.cols; ++j) {
        for (Index i = 0; i < m; ++i) basis(i, j) = sorted_basis(work.place[i], j);
    }
}

}  // namespace
}  // namespace hesstri
