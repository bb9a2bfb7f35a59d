// Copies between a matrix and packed panels. A panel holds panel_height rows of the matrix, column
// after column. For an update from the left it holds rows of the adjoint, since U^H C = (C^H U)^H.
#pragma once

#include "kernels/vector/block.hpp"

namespace hesstri {
namespace {

// Packed panels side by side; index `origin` of the matrix is at their start.
template <class T>
struct Panels {
    Pack<T>* data;
    Index capacity;
    Index origin;
};

// Where pack number `pack` of the strip lies for matrix index `index`.
template <class T>
HESSTRI_INLINE Pack<T>* locate(const Panels<T>& panels, Index pack, Index index) {
    constexpr Index packs = panel_packs<T>;
    return panels.data + (pack / packs * panels.capacity + index - panels.origin) * packs + pack % packs;
}

// The part of a strip that the reflector indices in `span` refer to.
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

template <bool In, class T>
void copy_columns(MatrixView<T> strip, Range span, Panels<T> panels) {
    for (Index j = span.begin; j < span.end; ++j) {
        T* column = strip.column(j);
        Pack<T>* packed = locate(panels, 0, j);
        Index i = 0;
        for (; i + panel_height<T> <= strip.rows;
             i += panel_height<T>, packed += panels.capacity * panel_packs<T>) {
            HESSTRI_UNROLL
            for (int p = 0; p < panel_packs<T>; ++p)
                copy_pack<In>(column + i + p * lanes<T>, packed + p, lanes<T>);
        }
        for (; i < strip.rows; i += lanes<T>)
            copy_pack<In>(column + i, packed++, lanes_in_use<T>(strip.rows - i));
    }
}

template <bool In, class T>
HESSTRI_INLINE void copy_tile(T* matrix, Index ld, int rows, int cols, Pack<T>* packed) {
    Pack<T> tile[tile_rows<T>];
    if constexpr (In) load_rows(matrix, ld, rows, cols, tile);
    HESSTRI_UNROLL
    for (int i = 0; i < tile_rows<T>; ++i) {
        if constexpr (In) {
            if (i < rows) packed[i * panel_packs<T>] = conjugated(tile[i]);
        } else {
            tile[i] = i < rows ? conjugated(packed[i * panel_packs<T>]) : Pack<T>{};
        }
    }
    if constexpr (!In) store_rows(matrix, ld, rows, cols, tile);
}

template <bool In, class T>
void copy_rows(MatrixView<T> strip, Range span, Panels<T> panels) {
    for (Index j = 0; j < strip.cols; j += lanes<T>) {
        const int cols = lanes_in_use<T>(strip.cols - j);
        Pack<T>* packed = locate(panels, j / lanes<T>, span.begin);
        for (Index i = span.begin; i < span.end; i += tile_rows<T>, packed += tile_rows<T> * panel_packs<T>) {
            const auto rows = static_cast<int>(std::min<Index>(tile_rows<T>, span.end - i));
            if (rows == tile_rows<T> && cols == lanes<T>) {
                copy_tile<In>(&strip(i, j), strip.ld, tile_rows<T>, lanes<T>, packed);
            } else {
                copy_tile<In>(&strip(i, j), strip.ld, rows, cols, packed);
            }
        }
    }
}

// Copies the indices in `span` into the panels if In, else back to the matrix.
template <Side S, bool In, class T>
HESSTRI_INLINE void copy_strip(MatrixView<T> strip, Range span, const Panels<T>& panels) {
    if (span.empty()) return;
    if constexpr (S == Side::left) {
        copy_rows<In>(strip, span, panels);
    } else {
        copy_columns<In>(strip, span, panels);
    }
}

}  // namespace
}  // namespace hesstri
