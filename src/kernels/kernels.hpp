// The interface between the algorithms and the hardware: one table of functions per kernel set.
#pragma once

#include <array>
#include <cstddef>
#include <string_view>

#include "core/matrix.hpp"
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

// No kernel allocates, or touches an entry outside the views that it is given. `scratch` is
// aligned to 64 bytes and holds what the matching *_scratch function asks for. The short kernels take
// views by reference: a copy on the stack would wait for all earlier stores, each call.
template <class T>
struct Kernels {
    // Slices of a multiple of this many rows (columns, for apply_left) waste no vector lanes.
    Index grain;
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

    // x = (I - V Y^H)^H x, for the block.length entries at x. The swaps are left to the caller.
    void (*apply_to_column)(const Block<T>& block, T* x);
    // c = U^H c and c = c U, with U the product of the blocks. Their indices count from c's start.
    void (*apply_left)(const BlockGrid<T>& grid, MatrixView<T> c, T* scratch);
    void (*apply_right)(const BlockGrid<T>& grid, MatrixView<T> c, T* scratch);
    // For grids in which no chain spans more than `span` indices.
    Index (*apply_scratch)(Index span);

    // Applies g[i] to rows (or columns) i and i + 1, for i from the last pair down to 0.
    void (*rotate_rows)(const Rotation<T>* g, const MatrixView<T>& c);
    void (*rotate_columns)(const Rotation<T>* g, const MatrixView<T>& c);
};

// The table of an available set.
template <class T>
const Kernels<T>& kernels_of(KernelSet set);

// The most reflectors in a block when the set leaves the number open.
constexpr Index widest_block = 64;

}  // namespace hesstri
