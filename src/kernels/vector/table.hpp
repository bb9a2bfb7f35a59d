// The vector kernel set. The including file defines HESSTRI_VECTOR_BYTES and HESSTRI_VECTOR_REGISTERS.
#pragma once

#include "kernels/vector/apply.hpp"
#include "kernels/vector/opposite.hpp"
#include "kernels/vector/reflect.hpp"
#include "kernels/vector/rotate.hpp"

namespace hesstri {
namespace {

template <class T>
constexpr Kernels<T> vector_table{
    .grain = vector_grain<T>,
    .block_width = block_width,
    .make_reflector = make_reflector<T>,
    .reflect_left = reflect_left<T>,
    .reflect_right = reflect_right<T>,
    .opposite_basis = opposite_basis<T>,
    .opposite_scratch = opposite_scratch<T>,
    .apply_to_column = apply_to_column<T>,
    .apply_left = apply_grid<Side::left, T>,
    .apply_right = apply_grid<Side::right, T>,
    .apply_scratch = apply_scratch<T>,
    .rotate_rows = rotate_rows<T>,
    .rotate_columns = rotate_columns<T>,
};

}  // namespace
}  // namespace hesstri
