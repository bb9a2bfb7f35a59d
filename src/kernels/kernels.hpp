// The interface between the algorithms and the hardware: one table of functions per kernel set.
#pragma once

#include <array>
#include <cstddef>
#include <string_view>

#include "core/strips.hpp"
#include "kernels/dense.hpp"
#include "kernels/transforms.hpp"

namespace hesstri {

// Each processor family's sets stand together, narrowest first. `generic` serves all other families.
enum class KernelSet { blas, sse2, avx2, avx512, neon, generic };

constexpr std::array<std::string_view, 6> kernel_set_names = {"blas",   "sse2", "avx2",
                                                              "avx512", "neon", "generic"};

constexpr std::string_view name_of(KernelSet set) { return kernel_set_names[static_cast<std::size_t>(set)]; }

// Whether this build has the set and this processor runs it.
bool is_available(KernelSet set);

// The fastest available set. It is a vector set, and so needs no BLAS.
KernelSet best_kernel_set();

// Of one core's second-level cache. Nothing that depends on it may change a bit.
Index second_level_bytes();

// Whether a large matrix, whose columns are so many bytes apart, is worth keeping in Strips. The same holds.
bool gains_from_strips(Index column_bytes);

// What a set does with a grid of Blocks, or of Bundles.
template <class Unit>
struct GridKernels {
    using T = typename Unit::Scalar;

    // Slices of a multiple of this many rows (columns, for apply_left) waste no vector lanes.
    Index grain;
    // x = U^H x, with U the product of the first `count` units of a sequence. x begins at index `origin`.
    void (*apply_to_column)(const Unit* units, Index count, T* x, Index origin);
    // c = U^H c and c = c U, with U the product of the units.
    void (*apply_left)(const Grid<Unit>& grid, MatrixView<T> c, T* scratch);
    void (*apply_right)(const Grid<Unit>& grid, MatrixView<T> c, T* scratch);
    // For grids in which no sequence spans more than `span` indices.
    Index (*apply_scratch)(Index span);
};

// No kernel allocates, or touches an entry outside the views that it is given. `scratch` is
// aligned to 64 bytes and holds what the matching *_scratch function asks for. The short kernels take
// views by reference: a copy on the stack would wait for all earlier stores, each call.
template <class T>
struct Kernels {
    GridKernels<Block<T>> blocks;
    GridKernels<Bundle<T>> bundles;
    DenseKernels<T> dense;

    // The reflectors that a Block must have room for; 0 if any number will do.
    Index block_width;

    // Returns the tau, and stores the v with v[0] = 1, for which H^H x is zero after its first
    // entry; overwrites x with H^H x. A NaN or Inf in x reaches x[0].
    T (*make_reflector)(T* x, Index length, T* v);
    // c = H^H c and c = c H.
    void (*reflect_left)(Reflector<T> h, const MatrixView<T>& c);
    void (*reflect_right)(Reflector<T> h, const MatrixView<T>& c);

    // Stores the leading columns of a unitary U for which `square` U is upper triangular. U comes
    // from the RQ factorization of `square` with its columns sorted by size, smallest first.
    void (*opposite_basis)(MatrixView<T> square, MatrixView<T> basis, T* scratch);
    Index (*opposite_scratch)(Index order, Index basis_columns);

    // As make_wave() of rotation.hpp.
    void (*make_wave)(T* x, Index length, Rotation<T>* g);
    // c = c G and c = G^H c, where G applies g[i] to columns i and i + 1, from the last pair down to 0.
    void (*rotate_columns)(const Rotation<T>* g, const MatrixView<T>& c);
    void (*rotate_rows)(const Rotation<T>* g, const MatrixView<T>& c);
    // rotate_columns, with the same bits, for up to bundle_width waves of one length that lie `stride` apart.
    // Each begins one column after the one before. Null without has_fast_rotations().
    void (*rotate_by_waves)(const Rotation<T>* g, Index stride, Index waves, const MatrixView<T>& c);
    // b = L^H b R, for the wave R that keeps b triangular, which it stores in `right`. If b is higher than
    // wide, it is the last columns of a triangle. The rotations of L above its square then leave out its
    // first column.
    void (*restore_triangle)(const Rotation<T>* left, Rotation<T>* right, const MatrixView<T>& b);
    // Gives a full bundle the fastest form in which no entry grows by more than 1 / least_scale.
    // `previous` is the one before it in its sequence, or null.
    void (*prepare_bundle)(Bundle<T>& bundle, const Bundle<T>* previous, Real<T> least_scale);
    // bundles.apply_right for some whole strips. Null in a set that multiplies bundles out.
    void (*apply_to_strips)(const BundleGrid<T>& grid, const Strips<T>& c, Range rows, T* scratch);

    [[nodiscard]] bool has_fast_rotations() const { return apply_to_strips != nullptr; }

    template <class Unit>
    [[nodiscard]] const GridKernels<Unit>& of() const {
        if constexpr (!is_bundle<Unit>) {
            return blocks;
        } else {
            return bundles;
        }
    }
};

// The table of an available set.
template <class T>
const Kernels<T>& kernels_of(KernelSet set);

// The most reflectors in a block when the set leaves the number open.
constexpr Index widest_block = 64;

}  // namespace hesstri
