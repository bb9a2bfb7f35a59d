// What a call from C adds: a layout, and checks for null pointers and for NaN.
#pragma once

#include <bit>
#include <initializer_list>

#include "api/invocation.hpp"

namespace hesstri {

// As hesstri.h and LAPACKE number them.
constexpr int row_major = 101;
constexpr int column_major = 102;

// LAPACKE's switch.
bool nan_check_is_on();

// With no early way out, so that the loop takes vectors.
template <class T>
bool holds_nan(const T* x, Index length) {
    using Bits = std::conditional_t<sizeof(Real<T>) == sizeof(float), std::uint32_t, std::uint64_t>;
    constexpr Bits size = ~Bits{0} >> 1U;
    constexpr Bits infinity = std::bit_cast<Bits>(std::numeric_limits<Real<T>>::infinity());
    Bits signs = 0;
    for (Index i = 0; i < length * parts<T>; ++i)
        signs |= infinity - (std::bit_cast<Bits>(reinterpret_cast<const Real<T>*>(x)[i]) & size);
    return signs > size;
}

// A matrix argument. Positions are those of Fortran's list.
template <class T>
struct Operand {
    static constexpr Index output = -1;

    int position;
    MatrixView<T> stored;  // the transpose, if row-major; empty if it is not used
    Index band;            // the subdiagonals that are input, or `output`

    static Operand square(int position, T* data, Index order, Index ld, Index band) {
        return {position, {data, order, order, ld}, band};
    }

    // Q or Z, by COMPQ or COMPZ.
    static Operand factor(int position, char job, T* data, Index order, Index ld) {
        return square(position, data, is_job(job, 'N') ? 0 : order, ld, is_job(job, 'V') ? order : output);
    }

    [[nodiscard]] bool has_nan(int layout) const {
        if (band != output && is_one_run(stored, band))
            return holds_nan(stored.data, stored.rows * stored.cols);
        for (Index j = 0; band != output && j < stored.cols; ++j) {
            const Range input = layout == row_major ? Range{std::max<Index>(0, j - band), stored.rows}
                                                    : Range{0, std::min(stored.rows, j + band + 1)};
            if (holds_nan(stored.column(j) + input.begin, input.size())) return true;
        }
        return false;
    }
};

// Any other argument that is a pointer.
struct Pointer {
    int position;
    const void* address;
    bool is_used = true;
};

// Returns 0, or the result for a bad call. `bad` is the position of the first bad number or letter, or 0.
template <class T>
int check_from_c(const Invocation& call, int layout, int bad, std::initializer_list<Operand<T>> operands,
                 std::initializer_list<Pointer> pointers = {}) {
    if (layout != row_major && layout != column_major) return call.reject(1);
    if (bad != 0) return call.reject(bad + 1);
    for (const Pointer& pointer : pointers) {
        if (pointer.is_used && pointer.address == nullptr) return call.reject(pointer.position + 1);
    }
    const bool checks_nan = operands.size() > 0 && nan_check_is_on();
    for (const Operand<T>& operand : operands) {
        if (operand.stored.data == nullptr && !operand.stored.empty())
            return call.reject(operand.position + 1);
        if (checks_nan && operand.has_nan(layout)) return -(operand.position + 1);
    }
    return 0;
}

// Checks, and returns body() on column-major matrices. They are square, so that needs no buffer.
template <class T, class Body>
Index call_from_c(const Invocation& call, int layout, int bad, std::initializer_list<Operand<T>> operands,
                  std::initializer_list<Pointer> pointers, Body body) {
    if (const int result = check_from_c(call, layout, bad, operands, pointers); result != 0) return result;
    for (const Operand<T>& operand : operands) {
        if (layout == row_major && operand.band != Operand<T>::output) transpose_in_place(operand.stored);
    }
    const Index result = body();
    for (const Operand<T>& operand : operands) {
        if (layout == row_major) transpose_in_place(operand.stored);
    }
    return result;
}

}  // namespace hesstri
