// The vector kernel set. The including file defines HESSTRI_VECTOR_BYTES and HESSTRI_VECTOR_REGISTERS.
#pragma once

#include "kernels/vector/apply.hpp"
#include "kernels/vector/chain.hpp"
#include "kernels/vector/factors.hpp"
#include "kernels/vector/hyman.hpp"
#include "kernels/vector/make_wave.hpp"
#include "kernels/vector/mix.hpp"
#include "kernels/vector/opposite.hpp"
#include "kernels/vector/plain_waves.hpp"
#include "kernels/vector/product.hpp"
#include "kernels/vector/reflect.hpp"
#include "kernels/vector/triangle.hpp"

namespace hesstri {
namespace {

template <class T>
constexpr Kernels<T> vector_table{
    .blocks = grid_kernels<Block<T>>,
    .bundles = grid_kernels<Bundle<T>>,
    .dense = {mix_left<T>, mix_right<T>, introduce<T>, chase<T>, chase_chain<T>, last_minors<Wide<T>>,
              apply_factor<Side::left, T>, apply_factor<Side::right, T>, multiply<T>, multiply<Wide<T>>},
    .block_width = block_width,
    .make_reflector = make_reflector<T>,
    .reflect_left = reflect_left<T>,
    .reflect_right = reflect_right<T>,
    .opposite_basis = opposite_basis<T>,
    .opposite_scratch = opposite_scratch<T>,
    .make_wave = make_fused_wave<T>,
    .rotate_columns = rotate_columns<T>,
    .rotate_rows = rotate_rows<T>,
    .rotate_by_waves = rotate_by_waves<T>,
    .restore_triangle = restore_triangle<T>,
    .prepare_bundle = prepare_bundle<T>,
    .apply_to_strips = apply_to_strips<Side::right, Bundle<T>>,
};

}  // namespace
}  // namespace hesstri
