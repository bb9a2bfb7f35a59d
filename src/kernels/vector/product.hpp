// Products of matrices. A packed panel of the left one is multiplied by a few columns of the right one at a
// time, whose entries are broadcast from where they lie.
#pragma once

#include "kernels/vector/lookahead.hpp"
#include "kernels/vector/strip.hpp"

namespace hesstri {
namespace {

// The sums of a tile take three quarters of the registers; half of them without fused multiply-add.
template <class T>
constexpr int product_packs = (vector_registers == 32 ? 4 : (vector_bytes == 32 ? 3 : 2)) / parts<T>;
template <class T>
constexpr int product_columns = vector_registers == 32 || (is_complex<T> && vector_bytes == 32) ? 6 : 4;
template <class T>
constexpr Index panel_height = Index{product_packs<T>} * lanes<T>;

// panel times b, for `rows` rows. It goes to `packed` if that is not null, else to c.
template <class T>
struct PanelProduct {
    const Pack<T>* panel;
    Index rows;
    MatrixView<T> b;
    const Range* reach;  // of b's columns, counting from `offset`; null if they are full
    Index offset;
    MatrixView<T> c;
    bool adds;
    Pack<T>* packed;

    // The rows of b that are not zero in some columns.
    [[nodiscard]] HESSTRI_INLINE Range terms(Range columns) const {
        if (reach == nullptr) return {0, b.rows};
        Range all = reach[columns.begin];
        for (Index j = columns.begin + 1; j < columns.end; ++j)
            all = {std::min(all.begin, reach[j].begin), std::max(all.end, reach[j].end)};
        return all.shifted(-offset);
    }
};

template <class T, int Packs>
struct Tile {
    static constexpr int columns = product_columns<T>;

    Pack<T> sums[columns][Packs];

    HESSTRI_INLINE void add_term(const Pack<T>* panel, const T* const (&b)[columns], Index k) {
        Pack<T> x[Packs];
        HESSTRI_UNROLL
        for (int i = 0; i < Packs; ++i) x[i] = panel[k * product_packs<T> + i];
        HESSTRI_UNROLL
        for (int j = 0; j < columns; ++j) {
            const Pack<T> weight = broadcast(b[j][k]);
            HESSTRI_UNROLL
            for (int i = 0; i < Packs; ++i) add_product(sums[j][i], x[i], weight);
        }
    }

    HESSTRI_INLINE void deliver(const PanelProduct<T>& p, Range some) const {
        const int in_last = static_cast<int>(p.rows) - (Packs - 1) * lanes<T>;
        HESSTRI_UNROLL
        for (int j = 0; j < columns; ++j) {
            if (j >= some.size()) return;
            HESSTRI_UNROLL
            for (int i = 0; i < Packs; ++i) {
                if (p.packed != nullptr) {
                    p.packed[(some.begin + j) * product_packs<T> + i] = sums[j][i];
                    continue;
                }
                T* to = p.c.column(some.begin + j) + i * lanes<T>;
                const int count = i + 1 < Packs ? lanes<T> : in_last;
                store(to, p.adds ? sum(sums[j][i], load(to, count)) : sums[j][i], count);
            }
        }
    }
};

template <class T, int Packs = product_packs<T>>
void multiply_panel(const PanelProduct<T>& given, Lookahead<2> ahead) {
    if constexpr (Packs > 1) {
        if (given.rows <= (Packs - 1) * lanes<T>) return multiply_panel<T, Packs - 1>(given, ahead);
    }
    const PanelProduct<T> p = given;  // which no store can touch
    constexpr int columns = product_columns<T>;
    for (Index first = 0; first < p.b.cols; first += columns) {
        const Range some{first, std::min(p.b.cols, first + columns)};
        const Range terms = p.terms(some);
        const T* b[columns];
        HESSTRI_UNROLL
        for (int j = 0; j < columns; ++j) {
            b[j] = p.b.column(std::min(first + j, some.end - 1));
            for (Index i = 0; p.adds && i < Packs * lanes<T>; i += line_bytes / sizeof(T))
                prefetch_to_write(p.c.data, (first + j) * p.c.ld + i);
        }
        Tile<T, Packs> tile{};
        const Index fetching = std::min(terms.size(), ahead.turns_left());
        Fetch<2> fetch = ahead.next(fetching);
        Index k = terms.begin;
        for (; k < terms.begin + fetching; ++k) {
            fetch.turn();
            tile.add_term(p.panel, b, k);
        }
        for (; k < terms.end; ++k) tile.add_term(p.panel, b, k);
        tile.deliver(p, some);
    }
}

// Some rows of m, or of its adjoint.
template <class T>
HESSTRI_INLINE MatrixView<T> strip_of(MatrixView<T> m, bool of_adjoint, Index first) {
    const Range some{first, std::min(of_adjoint ? m.cols : m.rows, first + panel_height<T>)};
    return of_adjoint ? m.column_slice(some) : m.row_slice(some);
}

template <Side S, class T>
void apply_factor(const Factor<T>& factor, MatrixView<T> c, T* scratch) {
    constexpr bool is_left = S == Side::left;
    const Range changed = factor.changed;
    const MatrixView<T> u = factor.u.block(changed, changed);
    const MatrixView<T> part = part_of<S>(c, changed);
    auto* panel = reinterpret_cast<Pack<T>*>(scratch);
    Pack<T>* packed = is_left ? panel + u.rows * product_packs<T> : nullptr;
    for (Index first = 0; first < (is_left ? c.cols : c.rows); first += panel_height<T>) {
        const MatrixView<T> strip = strip_of(part, is_left, first);
        is_left ? copy_rows<true, product_packs<T>>(strip, panel)
                : copy_columns<true, product_packs<T>>(strip, panel);
        multiply_panel<T>({panel, is_left ? strip.cols : strip.rows, u, factor.reach + changed.begin,
                           changed.begin, strip, false, packed},
                          Lookahead<2>(strip_of(part, is_left, first + panel_height<T>)));
        if constexpr (is_left) copy_rows<false, product_packs<T>>(strip, packed);
    }
}

// For a depth that fits the panel.
template <class T>
void multiply_shallow(const Product<T>& p, Pack<T>* panel) {
    for (Index first = 0; first < p.c.rows; first += panel_height<T>) {
        const MatrixView<T> strip = strip_of(p.a, p.takes_adjoint, first);
        const MatrixView<T> c = strip_of(p.c, false, first);
        p.takes_adjoint ? copy_rows<true, product_packs<T>>(strip, panel)
                        : copy_columns<true, product_packs<T>>(strip, panel);
        for (Index i = 0; p.scale != 1 && i * lanes<T> < c.rows; ++i) {
            for (Index k = 0; k < p.depth(); ++k)
                panel[k * product_packs<T> + i] = scaled(panel[k * product_packs<T> + i], p.scale);
        }
        multiply_panel<T>({panel, c.rows, p.b, nullptr, 0, c, p.adds, nullptr},
                          Lookahead<2>(strip_of(p.a, p.takes_adjoint, first + panel_height<T>)));
    }
}

template <class T>
void multiply(const Product<T>& p, T* scratch) {
    constexpr Index width = 384;  // so many columns of b stay in the second level of the cache
    for (Index j = 0; j < p.c.cols; j += width) {
        const Range columns{j, std::min(p.c.cols, j + width)};
        for (Index k = 0; k < p.depth(); k += product_depth) {
            const Range terms{k, std::min(p.depth(), k + product_depth)};
            multiply_shallow<T>(
                {p.takes_adjoint ? p.a.row_slice(terms) : p.a.column_slice(terms), p.b.block(terms, columns),
                 p.c.column_slice(columns), p.scale, p.takes_adjoint, p.adds || k > 0},
                reinterpret_cast<Pack<T>*>(scratch));
        }
    }
}

}  // namespace
}  // namespace hesstri
