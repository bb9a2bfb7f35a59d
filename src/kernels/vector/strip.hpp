// Copies between a strip of a matrix and a packed panel. A panel holds a few packs of rows, column after
// column. For an update from the left it holds rows of the adjoint, since U^H C = (C^H U)^H.
#pragma once

#include "kernels/vector/pack.hpp"

namespace hesstri {
namespace {

// The part of a strip that the transformations' indices in `span` refer to.
template <Side S, class T>
HESSTRI_INLINE MatrixView<T> part_of(MatrixView<T> strip, Range span) {
    return S == Side::left ? strip.row_slice(span) : strip.column_slice(span);
}

template <bool In, class T>
HESSTRI_INLINE void copy_pack(T* matrix, Pack<T>* packed, int count) {
    if constexpr (In) {
        *packed = load(matrix, count);
    } else {
        store(matrix, *packed, count);
    }
}

template <bool In, int Packs, class T>
void copy_columns(MatrixView<T> part, Pack<T>* packed) {
    for (Index j = 0; j < part.cols; ++j, packed += Packs) {
        T* column = part.column(j);
        if (part.rows == Packs * lanes<T>) {
            HESSTRI_UNROLL
            for (int p = 0; p < Packs; ++p) copy_pack<In>(column + p * lanes<T>, packed + p, lanes<T>);
            continue;
        }
        for (Index i = 0; i < part.rows; i += lanes<T>)
            copy_pack<In>(column + i, packed + i / lanes<T>, lanes_in_use<T>(part.rows - i));
    }
}

template <bool In, int Packs, class T>
HESSTRI_INLINE void copy_tile(T* matrix, Index ld, int rows, int cols, Pack<T>* packed) {
    Pack<T> tile[tile_rows<T>];
    if constexpr (In) load_rows(matrix, ld, rows, cols, tile);
    HESSTRI_UNROLL
    for (int i = 0; i < tile_rows<T>; ++i) {
        if constexpr (In) {
            if (i < rows) packed[i * Packs] = conjugated(tile[i]);
        } else {
            tile[i] = i < rows ? conjugated(packed[i * Packs]) : Pack<T>{};
        }
    }
    if constexpr (!In) store_rows(matrix, ld, rows, cols, tile);
}

template <bool In, int Packs, class T>
void copy_rows(MatrixView<T> part, Pack<T>* packed) {
    for (Index j = 0; j < part.cols; j += lanes<T>, ++packed) {
        const int cols = lanes_in_use<T>(part.cols - j);
        Index i = 0;
        for (; cols == lanes<T> && i + tile_rows<T> <= part.rows; i += tile_rows<T>)
            copy_tile<In, Packs>(&part(i, j), part.ld, tile_rows<T>, lanes<T>, packed + i * Packs);
        for (; i < part.rows; i += tile_rows<T>) {
            const auto rows = static_cast<int>(std::min<Index>(tile_rows<T>, part.rows - i));
            copy_tile<In, Packs>(&part(i, j), part.ld, rows, cols, packed + i * Packs);
        }
    }
}

// A strip, of which the indices in `packed_` are in the panel.
template <Side S, int Packs, class T>
class Window {
public:
    HESSTRI_INLINE Window(MatrixView<T> strip, Index first, Pack<T>* panel, Index capacity)
        : strip_(strip), first_(first), panel_(panel), capacity_(capacity) {}

    [[nodiscard]] HESSTRI_INLINE Pack<T>* at(Index index) const { return panel_ + (index - origin_) * Packs; }

    [[nodiscard]] HESSTRI_INLINE const MatrixView<T>& strip() const { return strip_; }
    [[nodiscard]] HESSTRI_INLINE Index packs() const {
        return ceil_div(S == Side::left ? strip_.cols : strip_.rows, lanes<T>);
    }

    // Whether a kernel can read and write columns of the strip as they lie, in place of the panel's.
    [[nodiscard]] HESSTRI_INLINE bool is_like_panel() const {
        return S == Side::right && strip_.rows == Packs * lanes<T>;
    }
    // How many of the first indices of a span are not in the panel yet.
    [[nodiscard]] HESSTRI_INLINE Index unread(Range span) const {
        return packed_.empty() ? span.size() : std::min(span.size(), packed_.begin - span.begin);
    }

    // The new span begins and ends no later than the old one. Its first `left_out` indices get room, but
    // are not read.
    HESSTRI_INLINE void move_to(Range span, Index left_out = 0) {
        copy<false>({std::max(packed_.begin, span.end), packed_.end});
        const Range kept{packed_.begin, std::min(packed_.end, span.end)};
        if (kept.empty() || span.begin < origin_) {
            const Index old_origin = std::exchange(origin_, span.end - capacity_);
            for (Index i = kept.end - 1; i >= kept.begin; --i) {
                HESSTRI_UNROLL
                for (int p = 0; p < Packs; ++p) at(i)[p] = panel_[(i - old_origin) * Packs + p];
            }
        }
        copy<true>({span.begin + left_out, kept.empty() ? span.end : kept.begin});
        packed_ = span;
    }

    // The indices from here on have been written to the strip already.
    HESSTRI_INLINE void forget_from(Index index) { packed_.end = index; }

    HESSTRI_INLINE void write_back() const { copy<false>(packed_); }

private:
    template <bool In>
    HESSTRI_INLINE void copy(Range span) const {
        if (span.empty()) return;
        if constexpr (S == Side::left) {
            copy_rows<In, Packs>(strip_.row_slice(span.shifted(-first_)), at(span.begin));
        } else {
            copy_columns<In, Packs>(strip_.column_slice(span.shifted(-first_)), at(span.begin));
        }
    }

    MatrixView<T> strip_;
    Index first_;  // the index that it begins with
    Pack<T>* panel_;
    Index capacity_;
    Index origin_ = 0;  // the index at the panel's start
    Range packed_;
};

}  // namespace
}  // namespace hesstri
