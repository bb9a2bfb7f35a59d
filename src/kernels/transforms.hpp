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
    [[nodiscard]] T tau(Index t) const { return conjugate(y[t * (ld + 1)]); }
};

// Blocks in a grid of chains and slots. Their product takes the chains in descending order, and
// within a chain the slots in ascending order. The indices that a chain spans begin and end no
// later than those of the chain after it.
//
// Number a chain's reflectors from 0, counting `width` for each slot. Reflector i of chain k is
// left out of the product if k + i < cut.
template <class T>
struct BlockGrid {
    Block<T>* blocks;
    Index chain_stride;
    Range chains;
    Index slots;
    Index width;
    Index cut = 0;

    [[nodiscard]] Block<T>& at(Index chain, Index slot) const { return blocks[chain * chain_stride + slot]; }

    // How many leading reflectors of a block are left out; `count` or more means all.
    [[nodiscard]] Index skipped(Index chain, Index slot) const {
        return std::max<Index>(0, cut - chain - slot * width);
    }

    // The indices that the chain's reflectors act on.
    [[nodiscard]] Range span(Index chain) const {
        Range all;
        for (Index slot = 0; slot < slots; ++slot) {
            const Block<T>& block = at(chain, slot);
            const Index skip = skipped(chain, slot);
            if (skip >= block.count) continue;
            if (all.empty()) all.begin = block.first + skip;
            all.end = std::max(all.end, block.span().end);
        }
        return all;
    }

    [[nodiscard]] BlockGrid with_chains(Range some) const {
        return {blocks, chain_stride, some, slots, width, cut};
    }
    [[nodiscard]] BlockGrid with_chain(Index k) const { return with_chains({k, k + 1}); }
    [[nodiscard]] BlockGrid with_cut(Index at) const {
        return {blocks, chain_stride, chains, slots, width, at};
    }
    [[nodiscard]] BlockGrid with_slots(Range some) const {
        return {blocks + some.begin, chain_stride, chains, some.size(), width, cut};
    }
};

}  // namespace hesstri
