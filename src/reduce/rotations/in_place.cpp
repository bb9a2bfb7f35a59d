#include "reduce/rotations/in_place.hpp"

#include <array>

#include "kernels/rotation.hpp"

namespace hesstri {
namespace {

// Clears column j of A in all rows of the span but the first.
template <class T>
void apply_wave(const Pencil<T>& pencil, const Kernels<T>& kernels, Index j, Range span, Rotation<T>* left,
                Rotation<T>* right) {
    const Index n = pencil.order();
    make_wave(&pencil.a(span.begin, j), span.size(), left);
    kernels.restore_triangle(left, right, pencil.b.block(span, span));
    kernels.rotate_columns(right, pencil.b.block({0, span.begin}, span));
    if (span.end < n) kernels.rotate_rows(left, pencil.b.block(span, {span.end, n}));
    kernels.rotate_columns(right, pencil.a.block({0, pencil.active.end}, span));
    kernels.rotate_rows(left, pencil.a.block(span, {j + 1, n}));
    kernels.rotate_columns(left, pencil.q.column_slice(span));
    kernels.rotate_columns(right, pencil.z.column_slice(span));
}

}  // namespace

template <class T>
void rotate_in_place(const Pencil<T>& pencil, Index band, const Kernels<T>& kernels) {
    constexpr Index longest = 256;
    // Raw bytes, because std::complex's constructor would cost a small pencil a tenth of its time.
    alignas(Rotation<T>) std::array<std::byte, 2 * longest * sizeof(Rotation<T>)> storage;
    auto* left = reinterpret_cast<Rotation<T>*>(storage.data());
    for (Index j = pencil.active.begin; j + band + 1 < pencil.active.end; ++j) {
        Range rest{j + band, pencil.active.end};
        while (rest.size() > 1 && pencil.a(rest.end - 1, j) == T{}) --rest.end;
        for (; rest.size() > 1; rest.end -= longest)
            apply_wave(pencil, kernels, j, {std::max(rest.begin, rest.end - 1 - longest), rest.end}, left,
                       left + longest);
    }
}

#define INSTANTIATE(T) template void rotate_in_place<T>(const Pencil<T>&, Index, const Kernels<T>&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
