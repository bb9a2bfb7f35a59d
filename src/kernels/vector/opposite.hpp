// The RQ factorization behind an opposite reflector. Only Q is wanted, which allows two savings:
// row 0 is never looked at, and any row may be rescaled at will.
//
// It takes a band of rows at a time, from the bottom. A band stays in the L1 cache while it meets
// the reflectors of the rows below it, and then makes its own.
#pragma once

#include "kernels/vector/reflect.hpp"

namespace hesstri {
namespace {

template <class T>
constexpr int band_packs = vector_registers / 8 / parts<T>;

template <class T>
constexpr Index band_height = Index{band_packs<T>} * lanes<T>;

constexpr Index keys_per_vector = vector_bytes / sizeof(std::int32_t);

template <class T>
struct OppositeWork {
    Index order;
    Index padded;   // more than the order, in whole packs
    Pack<T>* band;  // band_packs for each column
    T* v;           // column i is the reflector of row i, then zeros to the end of the next pack
    T* zeros;
    T* direction;
    Real<T>* tau;
    std::int32_t* keys;
    std::int32_t* place;  // of each column in the sorted order

    [[nodiscard]] T* reflector(Index i) const { return v + i * padded; }
};

template <class T>
HESSTRI_INLINE OppositeWork<T> opposite_work(Arena& arena, Index order) {
    const Index padded = round_up(order + 1, lanes<T>);
    return {order,
            padded,
            reinterpret_cast<Pack<T>*>(arena.take<T>(band_height<T> * order)),
            arena.take<T>(padded * order),
            arena.take<T>(padded),
            arena.take<T>(padded),
            arena.take<Real<T>>(order),
            arena.take<std::int32_t>(round_up(order, keys_per_vector)),
            arena.take<std::int32_t>(round_up(order, keys_per_vector))};
}

template <class T>
Index opposite_scratch(Index order, Index /*basis_columns*/) {
    Arena counter;
    opposite_work<T>(counter, order);
    return ceil_div(counter.bytes(), sizeof(T));
}

// Fills work.place, and returns a factor that brings the largest entry near 1.
template <class T>
HESSTRI_INLINE Real<T> sort_columns(MatrixView<T> square, const OppositeWork<T>& work) {
    const Index keys = round_up(work.order, keys_per_vector);
    Real<T> largest = 0;
    for (Index j = 0; j < work.order; ++j) {
        const Real<T> size = largest_part(square.column(j), work.order);
        work.keys[j] = size_key(size);
        largest = std::max(largest, size);
    }
    std::fill(work.keys + work.order, work.keys + keys, last_key);
    sorted_places(work.keys, static_cast<std::int32_t>(keys), work.place);
    return largest > 1024 || largest < Real<T>(0.001) ? normalizer(largest) : 1;
}

// Turns v[0..i], the conjugate of row i, into the reflector that leaves only its last entry, and
// returns its tau. `tail_squared` is the squared norm of the others.
template <class T>
HESSTRI_INLINE Real<T> finish_row_reflector(T* v, Index i, Real<T> tail_squared) {
    using R = Real<T>;
    if (tail_squared < safe_small<R> * safe_small<R>) [[unlikely]] {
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

// A band C whose latest reflector is pending: its true value is C - w v^H.
template <class T>
struct Band {
    Pack<T>* c;
    Index packs;
    const T* v;
    Pack<T> w[band_packs<T>];
};

// One pass over the first `columns` columns completes the pending reflector and begins the next.
template <class T, int Packs = band_packs<T>>
HESSTRI_INLINE void advance(Band<T>& band, Index columns, const T* __restrict next, Real<T> tau) {
    if constexpr (Packs > 1) {
        if (band.packs < Packs) return advance<T, Packs - 1>(band, columns, next, tau);
    }
    Pack<T>* __restrict c = band.c;
    const T* __restrict previous = band.v;
    Pack<T> old_w[Packs];
    Pack<T> new_w[2][Packs]{};  // two sums hide the latency of an addition
    HESSTRI_UNROLL
    for (int i = 0; i < Packs; ++i) old_w[i] = band.w[i];
    for (Index first = 0; first < columns; first += 2) {
        HESSTRI_UNROLL
        for (int odd = 0; odd < 2; ++odd) {
            const Index j = first + odd;
            if (j == columns) break;
            const Pack<T> previous_j = broadcast(previous[j]);
            const Pack<T> next_j = broadcast(next[j]);
            HESSTRI_UNROLL
            for (int i = 0; i < Packs; ++i) {
                Pack<T> x = c[j * band_packs<T> + i];
                subtract_product_conj(x, old_w[i], previous_j);
                c[j * band_packs<T> + i] = x;
                add_product(new_w[odd][i], x, next_j);
            }
        }
    }
    HESSTRI_UNROLL
    for (int i = 0; i < Packs; ++i) band.w[i] = scaled(sum(new_w[0][i], new_w[1][i]), tau);
    band.v = next;
}

// Makes the reflector of row i, which is row `lane` of the band.
template <class T>
HESSTRI_INLINE void make_row_reflector(const Band<T>& band, Index lane, Index i,
                                       const OppositeWork<T>& work) {
    T* __restrict v = work.reflector(i);
    store(v + round_down(i + 1, lanes<T>), Pack<T>{});
    const T w = entry(band.w, lane);
    Real<T> squares[2]{};
    for (Index first = 0; first < i; first += 2) {
        HESSTRI_UNROLL
        for (int odd = 0; odd < 2; ++odd) {
            const Index j = first + odd;
            if (j == i) break;
            const T x = conjugate(entry(band.c + j * band_packs<T>, lane) - times(w, conjugate(band.v[j])));
            squares[odd] += abs_squared(x);
            v[j] = x;
        }
    }
    v[i] = conjugate(entry(band.c + i * band_packs<T>, lane) - times(w, conjugate(band.v[i])));
    work.tau[i] = finish_row_reflector(v, i, squares[0] + squares[1]);
}

template <class T>
HESSTRI_INLINE void factor_band(MatrixView<T> square, Range rows, Real<T> scale,
                                const OppositeWork<T>& work) {
    Band<T> band{work.band, ceil_div(rows.size(), lanes<T>), work.zeros, {}};
    for (Index j = 0; j < work.order; ++j) {
        Pack<T>* column = band.c + work.place[j] * band_packs<T>;
        for (Index i = rows.begin; i < rows.end; i += lanes<T>) {
            *column++ = scaled(load(&square(i, j), lanes_in_use<T>(rows.end - i)), scale);
        }
    }
    for (Index i = work.order - 1; i >= rows.begin; --i) {
        if (i < rows.end) {
            make_row_reflector(band, i - rows.begin, i, work);
            band.packs = ceil_div(i - rows.begin, lanes<T>);
        }
        if (band.packs > 0) advance(band, i + 1, work.reflector(i), work.tau[i]);
    }
}

// The leading columns of H_last ... H_1, made as rows of their adjoint.
template <class T>
HESSTRI_INLINE void form_basis(MatrixView<T> basis, Range columns, const OppositeWork<T>& work) {
    Band<T> band{work.band, ceil_div(columns.size(), lanes<T>), work.zeros, {}};
    for (Index i = 0; i < work.order * band_packs<T>; ++i) band.c[i] = Pack<T>{};
    for (Index j = columns.begin; j < columns.end; ++j) {
        const Index lane = j - columns.begin;
        band.c[j * band_packs<T> + lane / lanes<T>].part[0][lane % lanes<T>] = 1;
    }
    for (Index i = std::max<Index>(1, columns.begin); i < work.order; ++i)
        advance(band, i + 1, work.reflector(i), work.tau[i]);
    advance(band, work.order, work.zeros, 0);
    for (Index j = columns.begin; j < columns.end; ++j) {
        for (Index i = 0; i < work.order; ++i) {
            basis(i, j) = conjugate(entry(band.c + work.place[i] * band_packs<T>, j - columns.begin));
        }
    }
}

// The same for one column, where the vectors had better run along it.
template <class T>
HESSTRI_INLINE void form_direction(T* result, const OppositeWork<T>& work) {
    std::fill_n(work.direction, work.padded, T{});
    work.direction[0] = 1;
    for (Index i = 1; i < work.order; ++i) {
        reflect_some_columns<T, 1>({work.reflector(i), work.tau[i]}, work.direction, 0,
                                   round_up(i + 1, lanes<T>));
    }
    for (Index i = 0; i < work.order; ++i) result[i] = work.direction[work.place[i]];
}

template <class T>
void opposite_basis(MatrixView<T> square, MatrixView<T> basis, T* scratch) {
    Arena arena(scratch);
    const OppositeWork<T> work = opposite_work<T>(arena, square.rows);
    std::fill_n(work.zeros, work.padded, T{});
    const Real<T> scale = sort_columns(square, work);
    for (Index end = work.order; end > 1; end -= band_height<T>) {
        factor_band(square, {std::max<Index>(1, end - band_height<T>), end}, scale, work);
    }
    if (basis.cols == 1) return form_direction(basis.data, work);
    for (Index first = 0; first < basis.cols; first += band_height<T>) {
        form_basis(basis, {first, std::min(basis.cols, first + band_height<T>)}, work);
    }
}

}  // namespace
}  // namespace hesstri
