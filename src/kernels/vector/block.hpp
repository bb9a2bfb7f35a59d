// Applying block reflectors: to a packed panel, where nearly all their flops are spent, or to a column.
#pragma once

#include "kernels/vector/lookahead.hpp"
#include "kernels/vector/strip.hpp"

namespace hesstri {
namespace {

constexpr int block_width = 4;

// A panel is this many packs high: W = C V then takes three quarters of the registers. Without
// fused multiply-add (SSE2) the products need registers too.
template <class T>
constexpr int block_packs = (vector_registers == 32 ? 6
                             : vector_bytes == 32   ? 3
                                                    : 2) /
                            parts<T>;

// c = c U, without the block's first `skip` reflectors. c points to the panel's column block.first;
// columns follow each other at block_packs, and the first `packs` of each are in use. Meanwhile the
// next block's V and Y are prefetched, and a share of `ahead`.
template <class T, int Packs = block_packs<T>>
void apply_to_panel(const Block<T>& block, Index skip, Pack<T>* __restrict c, Index packs,
                    const Block<T>& later_block, Lookahead<2>& ahead) {
    if constexpr (Packs > 1) {
        if (packs < Packs) return apply_to_panel<T, Packs - 1>(block, skip, c, packs, later_block, ahead);
    }
    constexpr Index stride = block_packs<T>;
    const Index ld = block.ld;
    const Index length = block.length;
    const T* __restrict v = block.v;
    const T* __restrict y = block.y;
    const T* later = later_block.v;

    for (Index t = skip; block.has_swaps && t < block.count; ++t) {
        HESSTRI_UNROLL
        for (int i = 0; i < Packs; ++i) {
            const Pack<T> x = c[t * stride + i];
            c[t * stride + i] = c[block.pivot[t] * stride + i];
            c[block.pivot[t] * stride + i] = x;
        }
    }

    Pack<T> w[block_width][Packs]{};
    Fetch<2> fetch = ahead.next(length - skip);
    for (Index j = skip; j < length; ++j) {
        fetch.turn();
        __builtin_prefetch(later + j * block_width);

        Pack<T> x[Packs];
        HESSTRI_UNROLL
        for (int i = 0; i < Packs; ++i) x[i] = c[j * stride + i];
        HESSTRI_UNROLL
        for (int t = 0; t < block_width; ++t) {
            const Pack<T> v_jt = broadcast(v[j + t * ld]);
            HESSTRI_UNROLL
            for (int i = 0; i < Packs; ++i) add_product(w[t][i], x[i], v_jt);
        }
    }
    if (skip > 0) {
        HESSTRI_UNROLL
        for (int t = 0; t < block_width - 1; ++t) {
            HESSTRI_UNROLL
            for (int i = 0; i < Packs; ++i) {
                if (t < skip) w[t][i] = Pack<T>{};
            }
        }
    }
    // Backwards, so that a panel a little larger than the L1 cache still mostly hits.
    fetch = ahead.next(length - skip);
    for (Index j = length - 1; j >= skip; --j) {
        fetch.turn();
        __builtin_prefetch(later + (j + ld) * block_width);

        Pack<T> x[Packs];
        HESSTRI_UNROLL
        for (int i = 0; i < Packs; ++i) x[i] = c[j * stride + i];
        HESSTRI_UNROLL
        for (int t = 0; t < block_width; ++t) {
            const Pack<T> y_jt = broadcast(y[j + t * ld]);
            HESSTRI_UNROLL
            for (int i = 0; i < Packs; ++i) subtract_product_conj(x[i], w[t][i], y_jt);
        }
        HESSTRI_UNROLL
        for (int i = 0; i < Packs; ++i) c[j * stride + i] = x[i];
    }
}

template <class T>
HESSTRI_INLINE void reflect_column(const Block<T>& block, T* c) {
    block.permute(c);
    const Index length = block.length;
    Pack<T> w[block_width]{};
    for (Index i = 0; i < length; i += lanes<T>) {
        const int count = lanes_in_use<T>(length - i);
        const Pack<T> x = load(c + i, count);
        HESSTRI_UNROLL
        for (int t = 0; t < block_width; ++t)
            add_product_conj(w[t], x, load(block.v + i + t * block.ld, count));
    }
    HESSTRI_UNROLL
    for (int t = 0; t < block_width; ++t) w[t] = sum_of_lanes(w[t]);
    for (Index i = 0; i < length; i += lanes<T>) {
        const int count = lanes_in_use<T>(length - i);
        Pack<T> x = load(c + i, count);
        HESSTRI_UNROLL
        for (int t = 0; t < block_width; ++t)
            subtract_product(x, load(block.y + i + t * block.ld, count), w[t]);
        store(c + i, x, count);
    }
}

template <class T>
void apply_to_column(const Block<T>* blocks, Index count, T* x, Index origin) {
    for (const Block<T>* block = blocks; block < blocks + count && block->count > 0; ++block)
        reflect_column(*block, x + (block->first - origin));
}

// Applies sequence k, which spans `span`, to the window's strip. `next` is the first unit of what follows.
template <Side S, class T>
HESSTRI_INLINE void apply_sequence(const BlockGrid<T>& grid, Index k, Range span, const Block<T>& next,
                                   Window<S, block_packs<T>, T>& window, Lookahead<2>& ahead) {
    window.move_to(span);
    for (Index slot = 0; slot < grid.slots; ++slot) {
        const Block<T>& block = grid.at(k, slot);
        const Index skip = grid.skipped(k, slot);
        if (skip >= block.count) continue;
        apply_to_panel(block, skip, window.at(block.first + skip) - skip * block_packs<T>, window.packs(),
                       slot + 1 < grid.slots ? grid.at(k, slot + 1) : next, ahead);
    }
}

}  // namespace
}  // namespace hesstri
