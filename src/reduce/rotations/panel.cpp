#include "reduce/rotations/panel.hpp"

#include "kernels/rotation.hpp"

namespace hesstri {

template <class T>
void PanelWork<T>::factor(const BundleGrid<T>& left) const {
    const Submatrix<T> a(context_.a.column_slice(panel_.columns()), context_.a.first_row, 0);
    for (Index k = left.sequences.end - 1; k >= left.sequences.begin; --k) {
        const WaveWriter<T> sequence(context_.kernels, left, k);
        for (Index t = 0; t < panel_.count(k); ++t) {
            const Range piece = panel_.piece(t, k);
            context_.kernels.make_wave(&a(piece.begin, t), piece.size(), sequence.wave(t));
            context_.kernels.rotate_rows(sequence.wave(t), a.block(piece, {t + 1, panel_.most}));
            sequence.commit(t, piece, context_.least_scale());
        }
    }
}

template <class T>
void PanelWork<T>::climb(Range waves, const BundleGrid<T>& left, const BundleGrid<T>& right, Index own_end,
                         int worker) const {
    for (Index first = waves.begin; first < waves.end; first += panel_.half())
        climb_at_once({first, std::min(waves.end, first + panel_.half())}, left, right, own_end, worker);
}

template <class T>
void PanelWork<T>::climb_at_once(Range waves, const BundleGrid<T>& left, const BundleGrid<T>& right,
                                 Index own_end, int worker) const {
    const Submatrix<T>& b = context_.b;
    const BundleGrid<T> made =
        right.with_slots({waves.begin / bundle_width, ceil_div(waves.end, bundle_width)});
    const Index first = right.sequences.begin;
    context_.apply_right(made.with_sequences({own_end, right.sequences.end}), b,
                         panel_.slab({first, own_end}), worker);
    for (Index k = own_end - 1; k >= first; --k) {
        context_.apply_right(made.with_sequences({k + 1, own_end}), b, panel_.slab({k, k + 1}), worker);
        // The columns that earlier waves did not reach.
        const Range columns{panel_.piece(waves.begin - 1, k).end, panel_.piece(waves.end - 1, k).end};
        if (waves.begin > 0)
            context_.apply_left(left.with_sequence(k).with_slots({0, waves.begin / bundle_width}), b, columns,
                                worker);
        chase(k, waves, WaveWriter<T>(context_.kernels, left, k), WaveWriter<T>(context_.kernels, made, k));
    }
}

// Makes the pieces of some right waves in sequence k, and applies them and the left ones near the diagonal.
template <class T>
void PanelWork<T>::chase(Index k, Range waves, const WaveWriter<T>& left, const WaveWriter<T>& right) const {
    const Kernels<T>& kernels = context_.kernels;
    const Submatrix<T>& b = context_.b;
    const Range window{panel_.window(k).begin, panel_.piece(waves.end - 1, k).end};
    for (Index t = waves.begin; t < std::min(waves.end, panel_.count(k)); ++t) {
        const Range piece = panel_.piece(t, k);
        Rotation<T>* made = right.wave(t - waves.begin);
        kernels.restore_triangle(left.wave(t), made, b.block(piece, piece));
        kernels.rotate_columns(made, b.block({window.begin, piece.begin}, piece));
        kernels.rotate_rows(left.wave(t), b.block(piece, {piece.end, window.end}));
        right.commit(t - waves.begin, piece, context_.least_scale());
    }
}

// The sequences that only some of the columns take go first.
template <class T>
void PanelWork<T>::update_columns_of_b(const BundleGrid<T>& left, Range columns, int worker) const {
    const auto sequences_before = [&](Index column) {
        return column >= panel_.end
                   ? left.sequences.end
                   : std::min(left.sequences.end, (column - panel_.window(0).end) / panel_.length + 1);
    };
    const Index shared = sequences_before(columns.begin);
    for (Index first = columns.begin, end = 0; first < columns.end; first = end) {
        const Index sequences = sequences_before(first);
        end = sequences < left.sequences.end ? std::min(columns.end, panel_.window(sequences).end)
                                             : columns.end;
        context_.apply_left(left.with_sequences({shared, sequences}), context_.b, {first, end}, worker);
    }
    context_.apply_left(left.with_sequences({left.sequences.begin, shared}), context_.b, columns, worker);
}

#define INSTANTIATE(T) template class PanelWork<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
