// Real rotations, one to a vector lane.
#pragma once

#include "kernels/vector/simd.hpp"

namespace hesstri {
namespace {

template <class R>
struct LaneRotation {
    using V = Vector<R>;

    V c;
    V s;

    HESSTRI_INLINE void apply(V& x, V& y) const {
        V first = s * y;
        multiply_add<1>(first, c, x);
        y *= c;
        multiply_add<-1>(y, s, x);
        x = first;
    }

    // As unbiased() of rotation.hpp.
    HESSTRI_INLINE static LaneRotation unbiased(V c, V s, V& r) {
        V lack = V{} + 1;
        if constexpr (has_fused_multiply_add) {
            multiply_add<-1>(lack, c, c);
            multiply_add<-1>(lack, s, s);
        } else {
            const V largest = larger(absolute(c), absolute(s));
            const V other = -larger(-absolute(c), -absolute(s));
            lack = (1 - largest) * (1 + largest) - other * other;
        }
        multiply_add<-1>(r, lack, r / 2);
        multiply_add<1>(c, lack, c / 2);
        multiply_add<1>(s, lack, s / 2);
        return {c, s};
    }
};

}  // namespace
}  // namespace hesstri
