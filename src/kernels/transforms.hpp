// The elementary transformations, as the kernels receive them.
#pragma once

#include <algorithm>

#include "core/matrix.hpp"
#include "core/scalar.hpp"

namespace hesstri {

enum class Side { left, right };

// Maps the pair (x, y) to (c x + s y, c y - conj(s) x).
template <class T>
struct Rotation {
    Real<T> c;
    T s;
};

// H = I - tau v v^H.
template <class T>
struct Reflector {
    const T* v;
    T tau;
};

// The product P_0 H_0 P_1 H_1 ... of `count` reflectors, where H_t starts at index first + t and
// P_t swaps the indices first + t and first + pivot[t]. It is stored in WY form, swaps in front:
//
//     P_0 P_1 ... (I - V Y^H)        V:  1 . . .      Y:  x . . .
//                                        x 1 . .          x x . .
// Dropping leading columns of V          x x 1 .          x x x .
// and Y, with their swaps, gives         x x x 1          x x x x
// the product of the remaining           . x x x          x x x x
// reflectors. Columns beyond             . . x x          x x x x
// `count` are zero.                      . . . x          x x x x
template <class T>
struct Block {
    using Scalar = T;

    Index first;
    Index length;
    Index count;
    Index ld;
    T* v;
    T* y;
    int* pivot;
    bool has_swaps;

    [[nodiscard]] Range span() const { return {first, first + length}; }
    [[nodiscard]] MatrixView<T> v_matrix() const { return {v, length, count, ld}; }
    [[nodiscard]] MatrixView<T> y_matrix() const { return {y, length, count, ld}; }
    // The swaps, on the entries from index `first` on.
    void permute(T* x) const {
        for (Index t = 0; has_swaps && t < count; ++t) std::swap(x[t], x[pivot[t]]);
    }
    [[nodiscard]] T tau(Index t) const { return conjugate(y[t * (ld + 1)]); }
};

constexpr Index bundle_width = 4;
constexpr Index longest_scaled_wave = 256;

// The product of `count` waves of rotations. Rotation i of wave t acts on the indices first + t + i and
// the next, and the last one acts first. A wave has `ld` rotations, or fewer where the span ends:
//
//     index    0   1   2   3   4   5   6
//     wave 0     c   b   a                    Rotations with the same letter are one step, in
//     wave 1         c   b   a                which an entry passes through all four waves
//     wave 2             c   b   a            without leaving the registers.
//     wave 3                 c   b   a
//
// In the scaled form a rotation is (x + u y, y + v x), at half the multiplications. Its cosine goes into a
// factor for each index, which is applied as the entry leaves the last wave. The steps of the next bundle in
// a sequence take in just what those of this one put out, and may take over its factors as well.
//
// A real rotation that is closer to an exchange is x += v y, then y += u x, with its sine in the factors.
// That copies no register and suits a cosine of 0, and most rotations in a long wave are of this kind. In the
// other order, x would meet twice as many operations in a row on its way through the waves.
template <class T>
struct Bundle {
    using Scalar = T;
    enum class Form { plain, identity, scaled, scaled_further };

    Index first;
    Index length;
    Index count;
    Index ld;
    Index wave_stride;
    Rotation<T>* rotations;
    T* factors;  // of the scaled form
    Form form;
    Index exchanges;  // so many steps, the last ones to act, are of that kind; an even number

    static constexpr Index step_size = 2 * bundle_width;
    static constexpr Index factor_count(Index ld) { return (step_size + 1) * ld + bundle_width; }

    [[nodiscard]] bool is_scaled() const { return form >= Form::scaled; }
    [[nodiscard]] Range span() const { return {first, first + length}; }
    [[nodiscard]] Rotation<T>* wave(Index t) const { return rotations + t * wave_stride; }
    [[nodiscard]] Index wave_size(Index t) const { return std::min(ld, length - 1 - t); }
    // The scaled form has the steps that all waves take part in. The rest, at most six rotations, come first.
    [[nodiscard]] Index steps() const { return wave_size(bundle_width - 1); }
    // The u and v of each wave in turn. The steps follow each other in the order in which they act.
    [[nodiscard]] T* step(Index i) const { return factors + (ld - 1 - i) * step_size; }
    [[nodiscard]] Real<T>* scales() const { return reinterpret_cast<Real<T>*>(step(-1)); }
};

// A unit of a grid is a Bundle or a Block.
template <class Unit>
constexpr bool is_bundle = std::is_same_v<Unit, Bundle<typename Unit::Scalar>>;

// Blocks or bundles in a grid of sequences and slots. Their product takes the sequences in descending order,
// and within a sequence the slots in ascending order. The indices that a sequence spans begin and end no
// later than those of the sequence after it.
//
// Number a sequence's reflectors or waves from 0, counting `width` for each slot. Number i of sequence k is
// left out of the product if k + i < cut.
template <class Unit>
struct Grid {
    Unit* units;
    Index sequence_stride;
    Range sequences;
    Index slots;
    Index width;
    Index cut = 0;
    Index first_stored = 0;        // the sequence that `units` begins with
    Index origin = 0;              // the index of the first row or column of the matrix that it is applied to
    bool counts_from_end = false;  // of that matrix. Only for the bundles of a set that has_fast_rotations().

    [[nodiscard]] Unit& at(Index sequence, Index slot) const {
        return units[(sequence - first_stored) * sequence_stride + slot];
    }

    // How many leading members of a unit are left out; `count` or more means all.
    [[nodiscard]] Index skipped(Index sequence, Index slot) const {
        return std::max<Index>(0, cut - sequence - slot * width);
    }

    // The indices that the sequence acts on.
    [[nodiscard]] Range span(Index sequence) const {
        Range all;
        for (Index slot = 0; slot < slots; ++slot) {
            const Unit& unit = at(sequence, slot);
            const Index skip = skipped(sequence, slot);
            if (skip >= unit.count) continue;
            if (all.empty()) all.begin = unit.first + skip;
            all.end = std::max(all.end, unit.span().end);
        }
        return all;
    }

    // From the first index of any sequence to the last.
    [[nodiscard]] Range span() const {
        Range all;
        for (Index k = sequences.begin; k < sequences.end; ++k) {
            const Range one = span(k);
            if (!one.empty()) all = {all.empty() ? one.begin : all.begin, one.end};
        }
        return all;
    }

    [[nodiscard]] Grid with_sequences(Range some) const { return with(&Grid::sequences, some); }
    [[nodiscard]] Grid with_sequence(Index k) const { return with_sequences({k, k + 1}); }
    [[nodiscard]] Grid with_cut(Index at) const { return with(&Grid::cut, at); }
    [[nodiscard]] Grid with_origin(Index index) const { return with(&Grid::origin, index); }
    [[nodiscard]] Grid with_slots(Range some) const {
        return with(&Grid::units, units + some.begin).with(&Grid::slots, some.size());
    }

private:
    template <class Value>
    [[nodiscard]] Grid with(Value Grid::*member, Value value) const {
        Grid copy = *this;
        copy.*member = value;
        return copy;
    }
};

template <class T>
using BlockGrid = Grid<Block<T>>;
template <class T>
using BundleGrid = Grid<Bundle<T>>;

}  // namespace hesstri
