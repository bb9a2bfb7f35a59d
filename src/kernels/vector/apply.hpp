// Applying a grid of block reflectors to a matrix, in one pass over it.
//
// The matrix is cut into strips across the reflectors. A packed window slides along each strip
// from the last chain to the first, so an entry is read once and written once:
//
//     | not read yet | prefetching |   packed: chain k   | written back |
#pragma once

#include "kernels/vector/strip.hpp"

namespace hesstri {
namespace {

template <class T>
constexpr Index vector_grain = 384 / sizeof(T);

template <class T>
constexpr Index strip_height = 2 * vector_grain<T>;

// Room for the window to slide a while before it has to be moved back.
constexpr Index window_capacity(Index span) { return 2 * span + 65; }

template <class T>
Index apply_scratch(Index span) {
    return strip_height<T> * window_capacity(span);
}

// Prefetches the first `columns` columns of `rest`, and removes them from it.
template <class T>
HESSTRI_INLINE void prefetch_columns(MatrixView<T>& rest, Index columns) {
    if (rest.empty()) return;
    columns = std::min(columns, rest.cols);
    for (Index j = 0; j < columns; ++j) {
        for (Index i = 0; i < rest.rows; i += line_bytes / sizeof(T)) prefetch_to_write(&rest(i, j));
        prefetch_to_write(&rest(rest.rows - 1, j));
    }
    rest = rest.column_slice({columns, rest.cols});
}

// Applies one chain to the packed strip, and prefetches `upcoming` bit by bit meanwhile.
template <class T>
HESSTRI_INLINE void apply_chain(const BlockGrid<T>& grid, Index chain, const Panels<T>& panels, Index packs,
                                MatrixView<T> upcoming) {
    const Index per_block = ceil_div(upcoming.cols, ceil_div(packs, panel_packs<T>) * grid.slots);
    for (Index pack = 0; pack < packs; pack += panel_packs<T>) {
        for (Index slot = 0; slot < grid.slots; ++slot) {
            const Block<T>& block = grid.at(chain, slot);
            const Index skip = grid.skipped(chain, slot);

            prefetch_columns(upcoming, per_block);
            if (skip >= block.count) continue;
            apply_to_panel(block, skip, locate(panels, pack, block.first + skip) - skip * panel_packs<T>,
                           packs - pack, grid.at(std::max(chain - 1, grid.chains.begin), slot).v);
        }
    }
}

// Moves the packed indices in `live` to the end of the panels.
template <class T>
HESSTRI_INLINE void slide_window(Panels<T>& panels, Index packs, Range live, Index end) {
    const Panels<T> old = panels;
    panels.origin = end - panels.capacity;
    for (Index pack = 0; !live.empty() && pack < packs; pack += panel_packs<T>) {
        std::memmove(locate(panels, pack, live.begin), locate(old, pack, live.begin),
                     static_cast<std::size_t>(live.size()) * panel_packs<T> * sizeof(Pack<T>));
    }
}

template <Side S, class T>
void apply_to_strip(const BlockGrid<T>& grid, MatrixView<T> strip, Panels<T> panels) {
    const Index packs = ceil_div(S == Side::left ? strip.cols : strip.rows, lanes<T>);
    Range packed;
    Range next = grid.span(grid.chains.end - 1);
    for (Index k = grid.chains.end - 1; k >= grid.chains.begin; --k) {
        const Range span = next;
        next = k > grid.chains.begin ? grid.span(k - 1) : Range{};
        if (span.empty()) continue;
        copy_strip<S, false>(strip, {std::max(packed.begin, span.end), packed.end}, panels);
        const Range kept{packed.begin, std::min(packed.end, span.end)};
        if (kept.empty() || span.begin < panels.origin) slide_window(panels, packs, kept, span.end);
        copy_strip<S, true>(strip, {span.begin, kept.empty() ? span.end : kept.begin}, panels);
        packed = span;
        apply_chain(grid, k, panels, packs, part_of<S>(strip, {next.begin, std::min(next.end, span.begin)}));
    }
    copy_strip<S, false>(strip, packed, panels);
}

template <Side S, class T>
void apply_grid(const BlockGrid<T>& grid, MatrixView<T> c, T* scratch) {
    Index widest = 0;
    for (Index k = grid.chains.begin; k < grid.chains.end; ++k)
        widest = std::max(widest, grid.span(k).size());
    if (widest == 0) return;
    const Panels<T> panels{reinterpret_cast<Pack<T>*>(scratch), window_capacity(widest), 0};
    const Index extent = S == Side::left ? c.cols : c.rows;
    for (Index first = 0; first < extent; first += strip_height<T>) {
        const Range across{first, std::min(extent, first + strip_height<T>)};
        apply_to_strip<S>(grid, S == Side::left ? c.column_slice(across) : c.row_slice(across), panels);
    }
}

}  // namespace
}  // namespace hesstri
