// Copies between a strip of a matrix and a packed panel. A panel holds a few packs of rows, column after
// column. For an update from the left it holds rows of the adjoint, since U^H C = (C^H U)^H.
#pragma once

#include "kernels/vector/lookahead.hpp"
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
void copy_columns(const MatrixView<T>& view, Pack<T>* packed) {
    const MatrixView<T> part{view.data, view.rows, view.cols, view.ld};  // in registers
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

template <bool In, class T>
HESSTRI_INLINE void copy_tile(T* matrix, Index ld, int rows, int cols, Pack<T>* packed, Index step) {
    Pack<T> tile[tile_rows<T>];
    if constexpr (In) load_rows(matrix, ld, rows, cols, tile);
    HESSTRI_UNROLL
    for (int i = 0; i < tile_rows<T>; ++i) {
        if constexpr (In) {
            if (i < rows) packed[i * step] = conjugated(tile[i]);
        } else {
            tile[i] = i < rows ? conjugated(packed[i * step]) : Pack<T>{};
        }
    }
    if constexpr (!In) store_rows(matrix, ld, rows, cols, tile);
}

template <bool In, int Packs, class T>
void copy_rows(const MatrixView<T>& view, Pack<T>* packed, Index step = Packs) {
    const MatrixView<T> part{view.data, view.rows, view.cols, view.ld};  // in registers
    for (Index j = 0; j < part.cols; j += lanes<T>, ++packed) {
        const int cols = lanes_in_use<T>(part.cols - j);
        Index i = 0;
        for (; cols == lanes<T> && i + tile_rows<T> <= part.rows; i += tile_rows<T>)
            copy_tile<In>(&part(i, j), part.ld, tile_rows<T>, lanes<T>, packed + i * step, step);
        for (; i < part.rows; i += tile_rows<T>) {
            const auto rows = static_cast<int>(std::min<Index>(tile_rows<T>, part.rows - i));
            copy_tile<In>(&part(i, j), part.ld, rows, cols, packed + i * step, step);
        }
    }
}

// Some rows of a matrix, or some columns for an update from the left. Its indices count from `origin`.
template <Side S, class T>
struct Strip {
    static constexpr Index run = Strips<T>::run;

    const Strips<T>& matrix;
    Range across;
    Index origin;
    bool is_upside_down;  // from the left: they count from the last row

    [[nodiscard]] HESSTRI_INLINE bool is_in_runs() const {
        return S == Side::right && across.begin < matrix.rows;
    }

    // If it is in runs, the span lies within one.
    [[nodiscard]] HESSTRI_INLINE MatrixView<T> part(Range span) const {
        span = span.shifted(-origin);
        if (is_upside_down) span = {matrix.m.rows - span.end, matrix.m.rows - span.begin};
        if (S == Side::left) return matrix.m.block(span, across);
        if (!is_in_runs() || span.begin >= matrix.columns) return matrix.m.block(across, span);
        return {matrix.at(across.begin, span.begin), across.size(), span.size(), across.size()};
    }

    // For a span whose last run may be in the cache already.
    template <int Lines>
    [[nodiscard]] HESSTRI_INLINE Lookahead<Lines> lookahead(Range span) const {
        if (!is_in_runs()) return Lookahead<Lines>(part(span));
        return Lookahead<Lines>::template down<T>({matrix.at(across.begin, round_down(span.begin, run)),
                                                   Strips<T>::slab, ceil_div(span.size(), run),
                                                   run * matrix.m.ld});
    }
};

// Columns that a kernel reads or writes where they lie.
template <class T>
struct Columns {
    T* base = nullptr;
    const Index* offsets = nullptr;
};

// A strip, of which the indices in `packed_` are in the panel.
template <Side S, int Packs, class T>
class Window {
public:
    // A kernel takes up to `direct` columns where they lie.
    HESSTRI_INLINE Window(const Strip<S, T>& strip, Pack<T>* panel, Index capacity, Index direct)
        : strip_(strip), panel_(panel), capacity_(capacity) {
        const bool is_like_panel = S == Side::right && strip.across.size() == Packs * lanes<T>;
        if (!is_like_panel || direct == 0 || direct > most_direct) return;
        direct_end_ = strip.origin + (strip.is_in_runs() ? strip.matrix.columns : strip.matrix.m.cols);
        const Index within_run = strip.is_in_runs() ? Strips<T>::height : strip.matrix.m.ld;
        for (Index j = 0; j < direct + run; j += run) {
            for (Index i = 0; i < run; ++i) offsets_[j + i] = j * strip.matrix.m.ld + i * within_run;
        }
    }

    [[nodiscard]] HESSTRI_INLINE Pack<T>* at(Index index) const { return panel_ + (index - origin_) * Packs; }
    // Room for a span, outside the panel.
    [[nodiscard]] HESSTRI_INLINE Pack<T>* passing() const { return panel_ + capacity_ * Packs; }
    [[nodiscard]] HESSTRI_INLINE Index packs() const { return ceil_div(strip_.across.size(), lanes<T>); }

    // Whether a kernel can read and write these columns as they lie, in place of the panel's.
    [[nodiscard]] HESSTRI_INLINE bool is_direct(Range span) const { return span.end <= direct_end_; }
    [[nodiscard]] HESSTRI_INLINE Columns<T> columns_from(Index index) const {
        const Index j = index - strip_.origin;
        return {strip_.matrix.at(strip_.across.begin, round_down(j, run)), offsets_ + j % run};
    }
    // How many of the first indices of a span are not in the panel yet.
    [[nodiscard]] HESSTRI_INLINE Index unread(Range span) const {
        return packed_.empty() ? span.size() : std::min(span.size(), packed_.begin - span.begin);
    }

    // The new span begins and ends no later than the old one.
    HESSTRI_INLINE void move_to(Range span) {
        copy<false>({std::max(packed_.begin, span.end), packed_.end});
        const Range kept{packed_.begin, std::min(packed_.end, span.end)};
        if (kept.empty() || span.begin < origin_) {
            const Index old_origin = std::exchange(origin_, span.end - capacity_);
            for (Index i = kept.end - 1; i >= kept.begin; --i) {
                HESSTRI_UNROLL
                for (int p = 0; p < Packs; ++p) at(i)[p] = panel_[(i - old_origin) * Packs + p];
            }
        }
        copy<true>({span.begin, kept.empty() ? span.end : kept.begin});
        packed_ = span;
    }

    // What is in the panel now stands for indices that are so much higher.
    HESSTRI_INLINE void shift(Index by) {
        origin_ += by;
        packed_ = packed_.shifted(by);
    }

    HESSTRI_INLINE void write_back() const { copy<false>(packed_); }

    // From the strip, or to it.
    template <bool In>
    HESSTRI_INLINE void copy(Range span, Pack<T>* packed) const {
        if constexpr (S == Side::left) {
            copy_rows<In, Packs>(strip_.part(span),
                                 packed + (strip_.is_upside_down ? span.size() - 1 : 0) * Packs,
                                 strip_.is_upside_down ? -Packs : Packs);
        } else {
            for (Range some{0, span.begin}; some.end < span.end;) {
                some = {some.end,
                        strip_.is_in_runs() ? std::min(span.end, round_down(some.end, run) + run) : span.end};
                copy_columns<In, Packs>(strip_.part(some), packed + (some.begin - span.begin) * Packs);
            }
        }
    }

private:
    static constexpr Index run = Strips<T>::run;
    static constexpr Index most_direct = 72;

    template <bool In>
    HESSTRI_INLINE void copy(Range span) const {
        if (!span.empty()) copy<In>(span, at(span.begin));
    }

    const Strip<S, T>& strip_;
    Index direct_end_ = 0;
    Index offsets_[most_direct + run];  // from the start of a run
    Pack<T>* panel_;
    Index capacity_;
    Index origin_ = 0;  // the index at the panel's start
    Range packed_;
};

}  // namespace
}  // namespace hesstri
