// Chasing a chain of real bulges, one to a vector lane. Each is a stride behind the one before, so their
// windows of 8 rows do not meet.
#pragma once

#include "kernels/vector/chase.hpp"
#include "kernels/vector/lane_rotation.hpp"

namespace hesstri {
namespace {

constexpr int stride_rows = 8;

// The windows of A and B for one stride of each lane: rows from p + 1 on, and columns from p on.
template <class R>
class LaneWindows {
public:
    using V = Vector<R>;
    using Step = std::array<LaneRotation<R>, 2>;
    static constexpr int steps = stride_rows - 2;
    using Stride = std::array<ShortWave<R, 3>, steps>;

    // The lanes from `count` on repeat the last window.
    template <bool In>
    HESSTRI_INLINE void copy(const Bulge<R>& x, const Index* places, int count) {
        constexpr int height = std::min(stride_rows, lanes<R>);
        for (int m = 0; m < 2; ++m) {
            const MatrixView<R> matrix = m == 0 ? x.a : x.b;
            for (int j = 0; j < stride_rows; ++j) {
                for (int i = 0; i < std::min(stride_rows, j + 3); i += height) {
                    V* entries = (m == 0 ? a_ : b_)[j] + i;
                    V tile[lanes<R>];
                    HESSTRI_UNROLL
                    for (int l = 0; l < lanes<R>; ++l) {
                        const Index p = places[std::min(l, count - 1)];
                        tile[l] = In ? load_vector(&matrix(p + 1 + i, p + j), height)
                                     : (l < height ? entries[l] : V{});
                    }
                    transpose(tile);
                    HESSTRI_UNROLL
                    for (int l = 0; l < lanes<R>; ++l) {
                        if (In && l < height) entries[l] = tile[l];
                        if (!In && l < count)
                            store_vector(&matrix(places[l] + 1 + i, places[l] + j), tile[l], height);
                    }
                }
            }
        }
    }

    // Returns false if a lane needs scaling, or has lost its bulge.
    HESSTRI_INLINE bool chase() {
        for (int s = 0; s < steps; ++s) {
            if (!restore_b(s)) return false;
            for (int i = 0; i < s + 3; ++i) apply(right_[s], a_[s][i], a_[s + 1][i], a_[s + 2][i]);
            if (!clear_a(s)) return false;
            for (int i = 0; i < s; ++i) apply(right_[s], b_[s][i], b_[s + 1][i], b_[s + 2][i]);
            for (int j = s + 1; j < stride_rows; ++j) {
                apply(left_[s], b_[j][s], b_[j][s + 1], b_[j][s + 2]);
                apply(left_[s], a_[j][s], a_[j][s + 1], a_[j][s + 2]);
            }
        }
        return true;
    }

    [[nodiscard]] HESSTRI_INLINE Stride stride_of(Side side, int lane) const {
        Stride stride;
        for (int s = 0; s < steps; ++s) {
            const Step& step = side == Side::left ? left_[s] : right_[s];
            for (int i = 0; i < 2; ++i) stride[s].g[i] = {step[i].c[lane], step[i].s[lane]};
        }
        return stride;
    }

private:
    HESSTRI_INLINE static void apply(const Step& step, V& x, V& y, V& z) {
        step[1].apply(y, z);
        step[0].apply(x, y);
    }

    HESSTRI_INLINE static bool are_safe(V least, V greatest) {
        return all_at_least<R>(least, safe_small<R>) && all_at_least<R>(-greatest, -safe_large<R>);
    }

    HESSTRI_INLINE static V root(V squares, V sign) {
        const V size = square_roots(squares);
        return sign < 0 ? -size : size;
    }

    // The second rotation of each side is found without waiting for the first.
    HESSTRI_INLINE bool restore_b(int s) {
        const V fill = b_[s][s];
        const V below = b_[s + 1][s + 1];
        b_[s][s] = b_[s + 1][s + 1] = V{};
        V diagonal = b_[s + 1][s];
        V& above = b_[s + 2][s];
        V& last = b_[s + 2][s + 1];
        const V lower = absolute(last) + absolute(below);
        if (!are_safe(-larger(-lower, -absolute(fill)),
                      lower + absolute(fill) + absolute(diagonal) + absolute(above)))
            return false;
        const V squares = below * below + last * last;
        const V determinant = diagonal * last - above * below;
        const V norm = root(squares, last);
        const V both = root(fill * fill * squares + determinant * determinant, determinant);
        const V cosine = last / norm;
        right_[s][1] = LaneRotation<R>::unbiased(cosine, -below / norm, last = norm);
        b_[s + 1][s] = both / norm;
        right_[s][0] = LaneRotation<R>::unbiased(determinant / both, -fill * norm / both, b_[s + 1][s]);
        right_[s][1].apply(diagonal, above);
        return true;
    }

    HESSTRI_INLINE bool clear_a(int s) {
        V* x = &a_[s][s];
        const V tail = absolute(x[1]) + absolute(x[2]);
        if (!are_safe(tail, tail + absolute(x[0]))) return false;
        const V squares = x[2] * x[2] + x[1] * x[1];
        V lower = root(squares, x[1]);
        const V whole = root(squares + x[0] * x[0], x[0]);
        const V cosine = x[0] / whole;
        left_[s][0] = LaneRotation<R>::unbiased(cosine, lower / whole, x[0] = whole);
        left_[s][1] = LaneRotation<R>::unbiased(x[1] / lower, x[2] / lower, lower);
        x[1] = x[2] = V{};
        return true;
    }

    V a_[stride_rows][stride_rows];  // by columns
    V b_[stride_rows][stride_rows];
    Step left_[steps];
    Step right_[steps];
};

// Bulge k of a chain.
template <class T>
HESSTRI_INLINE Bulge<T> member_of(Bulge<T> chain, std::span<const Range> paths, Index k) {
    chain.trail = chain.trail.after(k * chain.degree, paths[k]);
    return chain;
}

// One stride of each of some bulges, which uses up that much of their paths.
template <class R>
void stride_together(const Bulge<R>& x, std::span<Range> paths, const Index* bulges, int count) {
    constexpr Index steps = LaneWindows<R>::steps;
    std::array<Index, lanes<R>> places;
    for (int l = 0; l < count; ++l)
        places[l] = std::exchange(paths[bulges[l]].begin, paths[bulges[l]].begin + steps);
    LaneWindows<R> windows;
    if (count > 1) windows.template copy<true>(x, places.data(), count);
    if (count == 1 || !windows.chase()) {
        for (int l = 0; l < count; ++l)
            chase_stride<3>(member_of(x, paths, bulges[l]), {places[l], places[l] + steps});
        return;
    }
    windows.template copy<false>(x, places.data(), count);
    std::array<typename LaneWindows<R>::Stride, lanes<R>> right;
    for (int l = 0; l < count; ++l) {
        auto left = windows.stride_of(Side::left, l);
        right[l] = windows.stride_of(Side::right, l);
        member_of(x, paths, bulges[l]).trail.template note<ShortWave<R, 3>>(places[l], left, right[l]);
        finish_left<R, 3>(x, left, places[l], places[l] + stride_rows);
    }
    for (int l = 0; l < count; ++l) {
        const Range columns{places[l], places[l] + stride_rows};
        for (const MatrixView<R>* m : {&x.a, &x.b})
            steps_on_columns<R, 3>(right[l], m->block({x.extent.begin, places[l] + 1}, columns));
        if (x.z.u.rows > 0) steps_on_columns<R, 3>(right[l], x.z.open_sliding(columns, 3));
    }
}

template <class T>
void chase_chain(const Bulge<T>& x, std::span<Range> paths, Index end) {
    if constexpr (!is_complex<T>) {
        constexpr Index steps = LaneWindows<T>::steps;
        // Each goes in whole strides to where those before it leave room.
        const auto goal = [&](Index k) { return std::min(paths[k].end, end - 3 - 2 * k); };
        Index count = 0;
        for (; x.degree == 2 && count < std::ssize(paths) && goal(count) - paths[count].begin >= steps;
             ++count) {
            const Index first = paths[count].begin;
            paths[count].begin += (goal(count) - first) % steps;
            chase_inside<3>(member_of(x, paths, count), {first, paths[count].begin});
        }
        for (int used = count > 0 ? 1 : 0; used > 0;) {
            std::array<Index, lanes<T>> bulges;
            used = 0;
            for (Index k = 0; k < count && used < lanes<T>; ++k) {
                if (paths[k].begin < goal(k) &&
                    (k == 0 || paths[k].begin + stride_rows <= paths[k - 1].begin))
                    bulges[used++] = k;
            }
            if (used > 0) stride_together(x, paths, bulges.data(), used);
        }
    }
    for (Index k = 0; k < std::ssize(paths); ++k) chase(member_of(x, paths, k), paths[k], end);
}

}  // namespace
}  // namespace hesstri
