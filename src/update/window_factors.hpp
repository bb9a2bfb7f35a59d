// What a window leaves for the rest of the pencil: two unitary matrices, or the rotations of a chain of
// bulges.
//
// Rotations take two thirds of the flops of their product. A bulge makes waves that run down the pencil, each
// beginning one index before the last. Counted from the window's end, they are a sequence of bundles.
#pragma once

#include <span>

#include "update/store.hpp"
#include "update/unblocked.hpp"
#include "update/wave_writer.hpp"

namespace hesstri {

// Windows of different chains commute in a batch, if the later chain's is the higher.
struct WindowKind {
    static constexpr Index most_waves = 48;
    static constexpr Index most_in_a_row = 4;  // of one chain in a batch

    Index chain = 0;
    Index waves = 0;  // none for a window that leaves matrices
    Index steps = 0;
};

// An odd number of cache lines, so that a row is spread over all sets of the cache.
template <class T>
Index window_ld(Index order) {
    constexpr Index line = 64 / sizeof(T);
    return (ceil_div(order, line) | 1) * line;
}

// Of some windows' factors. The first part says all, and holds no pointer, so it can be sent to another
// process. The second is derived from it.
struct FactorBytes {
    Index essential = 0;
    Index derived = 0;
};

template <class T>
class WindowFactors {
public:
    // The indices count from the start of a span, which has so many.
    WindowFactors(Arena& essential, Arena& derived, Range indices, Index in_span, WindowKind its_kind)
        : window(indices),
          kind(its_kind),
          in_span_(in_span),
          is_kept_(essential.take<bool>(1)),
          store_(derived, essential, {1, kind.waves, bundle_width, kind.steps, 1}, 2),
          bundles_(derived.take<Bundle<T>>(2 * slots())) {
        const Index n = kind.waves > 0 ? 0 : window.size();
        for (Factor<T>& factor : dense_) {
            factor = {{essential.take<T>(n * window_ld<T>(n)), n, n, window_ld<T>(n)},
                      essential.take<Range>(n),
                      {}};
        }
    }

    static FactorBytes bytes_for(Index order, WindowKind kind) {
        std::array<Arena, 2> counters;
        const WindowFactors factors(counters[0], counters[1], {0, order}, order, kind);
        return {counters[0].bytes(), counters[1].bytes()};
    }

    // Has the copy of the window gather its transformations here.
    void open(Unblocked<T>& copy) {
        *is_kept_ = false;
        clear_bundles();
        for (const Factor<T>& factor : dense_) {
            std::fill_n(factor.u.data, factor.u.ld * factor.u.cols, T{});
            for (Index j = 0; j < factor.u.cols; ++j) {
                factor.u(j, j) = 1;
                factor.reach[j] = {j, j + 1};
            }
        }
        if (kind.waves > 0) {
            copy.trail = {bundles_[0].rotations, bundles_[slots()].rotations, kind.steps};
        } else {
            copy.q = {dense_[0]};
            copy.z = {dense_[1]};
        }
    }

    // Until then they are the identity.
    void close(const Kernels<T>& kernels, Real<T> least_scale) {
        *is_kept_ = true;
        derive(kernels, least_scale);
    }

    // In place of those two, once the essential part has come from another process.
    void adopt(const Kernels<T>& kernels, Real<T> least_scale) {
        clear_bundles();
        if (*is_kept_) derive(kernels, least_scale);
    }

    // Applies the left or right factors of some windows, on that side of c. That has the rows or columns of
    // their span.
    static void apply(std::span<const WindowFactors> all, Side factor, Side side, MatrixView<T> c,
                      bool is_plain, const Kernels<T>& kernels, T* scratch) {
        const auto chain_of = [](const WindowFactors& one) { return one.kind.chain; };
        const auto [first, last] = std::ranges::minmax_element(all, {}, chain_of);
        for (Index chain = first->kind.chain; chain <= last->kind.chain; ++chain) {
            Gathered waves;
            for (const WindowFactors& one : all) {
                if (one.kind.chain != chain) continue;
                if (one.kind.waves > 0) {
                    waves.add(one, factor, is_plain);
                    continue;
                }
                waves.apply(side, c, kernels, scratch);
                const Factor<T>& u = one.dense_[static_cast<int>(factor)];
                if (u.changed.empty()) continue;
                side == Side::left ? kernels.dense.apply_left(u, c.row_slice(one.window), scratch)
                                   : kernels.dense.apply_right(u, c.column_slice(one.window), scratch);
            }
            waves.apply(side, c, kernels, scratch);
        }
    }

    Range window;
    WindowKind kind;

private:
    // The bundles of a chain's windows that follow each other, for one pass.
    class Gathered {
    public:
        void add(const WindowFactors& one, Side factor, bool is_plain) {
            slots_ = one.slots();
            std::copy_n(one.bundles_ + static_cast<Index>(factor) * slots_, slots_,
                        &units_[--first_ * slots_]);
            for (Index i = 0; is_plain && i < slots_; ++i)
                units_[first_ * slots_ + i].form = Bundle<T>::Form::plain;
        }

        void apply(Side side, MatrixView<T> c, const Kernels<T>& kernels, T* scratch) {
            const Range sequences{std::exchange(first_, WindowKind::most_in_a_row),
                                  WindowKind::most_in_a_row};
            if (sequences.empty()) return;
            const BundleGrid<T> grid{.units = units_.data(),
                                     .sequence_stride = slots_,
                                     .sequences = sequences,
                                     .slots = slots_,
                                     .width = bundle_width,
                                     .counts_from_end = true};
            (side == Side::left ? kernels.bundles.apply_left : kernels.bundles.apply_right)(grid, c, scratch);
        }

    private:
        std::array<Bundle<T>, WindowKind::most_in_a_row * WindowKind::most_waves / bundle_width> units_;
        Index first_ = WindowKind::most_in_a_row;
        Index slots_ = 0;
    };

    [[nodiscard]] Index slots() const { return ceil_div(kind.waves, bundle_width); }

    void clear_bundles() {
        for (const Index side : {0, 1}) store_.clear(side, 1, bundles_ + side * slots());
    }

    void derive(const Kernels<T>& kernels, Real<T> least_scale) {
        for (const Index side : {0, 1}) {
            dense_[side].changed = changed_columns(dense_[side]);
            const WaveWriter<T> writer(
                kernels, {bundles_ + side * slots(), slots(), {0, 1}, slots(), bundle_width}, 0);
            const Index first = in_span_ - window.end + side;
            for (Index t = 0; t < kind.waves; ++t)
                writer.commit(t, {first + t, first + t + kind.steps + 1}, least_scale);
        }
    }

    // A column whose reach is itself may still have taken a phase.
    static Range changed_columns(const Factor<T>& factor) {
        const auto is_unit = [&](Index j) { return factor.reach[j].size() == 1 && factor.u(j, j) == T{1}; };
        Range changed{0, factor.u.cols};
        while (!changed.empty() && is_unit(changed.begin)) ++changed.begin;
        while (!changed.empty() && is_unit(changed.end - 1)) --changed.end;
        return changed;
    }

    Index in_span_;
    bool* is_kept_;
    Store<Bundle<T>> store_;
    Bundle<T>* bundles_;
    std::array<Factor<T>, 2> dense_{};
};

}  // namespace hesstri
