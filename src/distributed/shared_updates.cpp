#include "distributed/shared_updates.hpp"

#include "update/wave_writer.hpp"

namespace hesstri::distributed {
namespace {

constexpr TaskKind clear_task{"clear batch", Urgency::critical};
constexpr TaskKind bundle_task{"scale rotations", Urgency::critical};

constexpr std::array<Side, 2> sides = {Side::left, Side::right};

}  // namespace

template <class T>
SharedUpdates<T>::SharedUpdates(Arena& arena, const Context<Bundle<T>>& context, const Owners& owners,
                                MessageLayer& messages, const Batch& first)
    : context_(context),
      owners_(owners),
      messages_(messages),
      batch_(first),
      shape_{first.layout->tile / first.pitch + 1, first.layout->batch, bundle_width, first.width - 1, 1},
      ring_(arena, first.layout->ring, [this](Arena& from) { return make_buffer(from); }),
      pieces_(arena.take<Piece>(2 * first.layout->active_segments())) {}

template <class T>
typename SharedUpdates<T>::Buffer SharedUpdates<T>::make_buffer(Arena& arena) const {
    Index pieces = 0;
    for (Index s = 0; s < batch_.layout->active_segments(); ++s) {
        for (const Side side : sides) pieces += owners_.needs(messages_.rank(), side, s) ? 1 : 0;
    }
    return {{arena, shape_, pieces}, arena.take<Bundle<T>>(pieces * shape_.units())};
}

template <class T>
void SharedUpdates<T>::set_up() {
    for (Index s = 0, kept = 0; s < batch_.segments().end; ++s) {
        for (const Side side : sides)
            piece(side, s) = {owners_.needs(messages_.rank(), side, s) ? kept++ : -1, {}};
    }
}

template <class T>
void SharedUpdates<T>::begin_batch(const Batch& batch) {
    batch_ = batch;
    auto* slot = &ring_.advance();
    messages_.tasks().link({.writes = {slot->handle}});
    for (Index s = batch.segments().begin; s < batch.segments().end; ++s) {
        for (const Side side : sides) {
            const Index number = piece(side, s).number;
            if (number < 0) continue;
            piece_handle(side, s) = {};
            messages_.tasks().submit(
                clear_task, {.follows = {slot->handle}, .writes = {piece_handle(side, s)}}, [=, this](int) {
                    slot->store.clear(number, shape_.sequences, slot->units + number * shape_.units());
                });
        }
    }
}

template <class T>
void SharedUpdates<T>::end_batch() {
    for (Index s = batch_.segments().begin; s < batch_.segments().end; ++s) {
        for (const Side side : sides) keep_for(piece_handle(side, s));
    }
}

template <class T>
BundleGrid<T> SharedUpdates<T>::grid(Side side, Index segment, Range waves) const {
    const Range sequences = batch_.sequences(segment);
    const BundleGrid<T> all{ring_.current().units + piece(side, segment).number * shape_.units(),
                            shape_.slots(),
                            sequences,
                            0,
                            bundle_width,
                            0,
                            sequences.begin};
    return all.with_slots({waves.begin / bundle_width, ceil_div(waves.end, bundle_width)});
}

template <class T>
Rotation<T>* SharedUpdates<T>::place(Side side, Index segment, Index wave, Index sequence) const {
    return ring_.current()
        .store
        .empty(piece(side, segment).number, sequence - batch_.sequences(segment).begin, wave / bundle_width)
        .wave(wave % bundle_width);
}

// The bundles of a step must not count on the factors of those before it. Single waves are only applied as
// bundles with the whole batch.
template <class T>
void SharedUpdates<T>::submit_bundling(Side side, Index segment, Range waves) const {
    const Index first = round_down(waves.begin, std::max(group_sweeps, batch_.band));
    messages_.tasks().submit(
        bundle_task, {.writes = {piece_handle(side, segment)}},
        [this, waves, first, batch = batch_, units = grid(side, segment, {first, waves.end})](int) {
            for (Index k = units.sequences.begin; k < units.sequences.end; ++k) {
                const WaveWriter<T> sequence(context_.kernels, units, k);
                for (Index t = waves.begin; t < waves.end && batch.span(t, k).size() > 1; ++t)
                    sequence.commit(t - first, batch.span(t, k), context_.least_scale());
            }
        });
}

// Only the rotations travel. Each process works out their scaled form.
template <class T>
void SharedUpdates<T>::publish(Side side, Index segment, Range waves, int maker, Region made,
                               bool is_bundled) {
    const Range sequences = batch_.sequences(segment);
    if (piece(side, segment).number < 0 || sequences.empty()) return;
    const Index rotations = ((waves.size() - 1) * shape_.sequences + sequences.size()) * shape_.ld;
    const Message message{.bytes = rotations * Index{sizeof(Rotation<T>)}, .is_synchronous = true};
    void* data = place(side, segment, waves.begin, sequences.begin);
    Handle& handle = piece_handle(side, segment);
    if (maker != messages_.rank()) {
        messages_.carry(message, {{maker}}, {{messages_.rank(), data}, {}, handle});
        return submit_bundling(side, segment, waves);
    }
    for (int distance = 1; distance < owners_.processes(); ++distance) {
        const int peer = (maker + distance) % owners_.processes();
        if (owners_.needs(peer, side, segment))
            messages_.carry(message, {{maker, data}, made, ring_.current().handle}, {{peer}});
    }
    messages_.tasks().link({.follows = {made}, .writes = {handle}});
    if (!is_bundled) submit_bundling(side, segment, waves);
}

#define INSTANTIATE(T) template class SharedUpdates<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri::distributed
