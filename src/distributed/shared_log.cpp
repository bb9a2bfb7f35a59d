#include "distributed/shared_log.hpp"

#include "update/wave_writer.hpp"

namespace hesstri::distributed {
namespace {

constexpr TaskKind clear_task{"clear log", Urgency::critical};
constexpr TaskKind bundle_task{"scale rotations", Urgency::critical};

constexpr std::array<Side, 2> sides = {Side::left, Side::right};

}  // namespace

// The store counts its grids in pairs.
template <class T>
LogShape SharedLog<T>::shape_for(const Owners& owners, int rank, const Batch& first) {
    const Layout& layout = *first.layout;
    Index pieces = 0;
    for (Index s = 0; s < layout.active_segments(); ++s) {
        for (const Side side : sides) pieces += owners.needs(rank, side, s) ? 1 : 0;
    }
    return {.chains = layout.tile / first.pitch + 1,
            .members = layout.batch,
            .width = bundle_width,
            .ld = first.width - 1,
            .steps = 1,
            .batches = ceil_div(pieces * layout.ring, 2),
            .replay_rows = 0};
}

template <class T>
SharedLog<T>::SharedLog(Arena& arena, const Context<Bundle<T>>& context, const Owners& owners,
                        Courier& courier, const Batch& first)
    : context_(context),
      owners_(owners),
      courier_(courier),
      batch_(first),
      ring_(first.layout->ring),
      shape_(shape_for(owners, courier.rank(), first)),
      store_(arena, shape_),
      units_(arena.take<Bundle<T>>(shape_.units())),
      pieces_(arena.take<Piece>(2 * first.layout->active_segments())) {}

template <class T>
void SharedLog<T>::set_up() {
    for (Index s = 0, kept = 0; s < batch_.segments().end; ++s) {
        for (const Side side : sides)
            piece(side, s) = {owners_.needs(courier_.rank(), side, s) ? kept++ : -1, {}};
    }
}

template <class T>
void SharedLog<T>::clear(Index number) const {
    Bundle<T>* unit = units_ + number * shape_.chains * shape_.slots();
    for (Index k = 0; k < shape_.chains; ++k) {
        for (Index slot = 0; slot < shape_.slots(); ++slot) *unit++ = store_.empty(number, k, slot);
    }
}

template <class T>
void SharedLog<T>::begin_batch(const Batch& batch) {
    batch_ = batch;
    for (Index s = batch.segments().begin; s < batch.segments().end; ++s) {
        for (const Side side : sides) {
            if (piece(side, s).number < 0) continue;
            piece(side, s).ready = courier_.tasks().submit(
                clear_task, {released_[slot_]}, [this, number = in_store(side, s)](int) { clear(number); });
        }
    }
}

template <class T>
void SharedLog<T>::end_batch(TaskId applied) {
    for (Index s = batch_.segments().begin; s < batch_.segments().end; ++s) {
        for (const Side side : sides) applied = courier_.tasks().join(applied, ready(side, s));
    }
    released_[slot_] = courier_.tasks().join(released_[slot_], applied);
    slot_ = (slot_ + 1) % ring_;
}

template <class T>
BundleGrid<T> SharedLog<T>::grid(Side side, Index segment, Range waves) const {
    const Range chains = batch_.chains(segment);
    const Index slots = shape_.slots();
    const BundleGrid<T> all{units_ + (in_store(side, segment) * shape_.chains - chains.begin) * slots, slots,
                            chains, slots, bundle_width};
    return all.with_slots({waves.begin / bundle_width, ceil_div(waves.end, bundle_width)});
}

template <class T>
Rotation<T>* SharedLog<T>::place(Side side, Index segment, Index wave, Index chain) const {
    return store_.empty(in_store(side, segment), chain - batch_.chains(segment).begin, wave / bundle_width)
        .wave(wave % bundle_width);
}

// The bundles of a step must not count on the factors of those before it. Single waves are only applied as
// bundles with the whole batch.
template <class T>
TaskId SharedLog<T>::submit_bundling(Side side, Index segment, Range waves, TaskId written) const {
    const Index first = round_down(waves.begin, std::max(group_sweeps, batch_.band));
    return courier_.tasks().submit(
        bundle_task, {written, ready(side, segment)},
        [this, waves, first, batch = batch_, units = grid(side, segment, {first, waves.end})](int) {
            for (Index k = units.chains.begin; k < units.chains.end; ++k) {
                const WaveWriter<T> chain(context_.kernels, units, k);
                for (Index t = waves.begin; t < waves.end && batch.span(t, k).size() > 1; ++t)
                    chain.commit(t - first, batch.span(t, k), context_.least_scale());
            }
        });
}

// Only the rotations travel. Each process works out their scaled form.
template <class T>
void SharedLog<T>::publish(Side side, Index segment, Range waves, int maker, TaskId made, bool is_bundled) {
    const Range chains = batch_.chains(segment);
    if (piece(side, segment).number < 0 || chains.empty()) return;
    const Index rotations = ((waves.size() - 1) * shape_.chains + chains.size()) * shape_.ld;
    const Parcel parcel{.bytes = rotations * Index{sizeof(Rotation<T>)}, .is_synchronous = true};
    void* data = place(side, segment, waves.begin, chains.begin);
    if (maker != courier_.rank()) {
        made = courier_.carry(parcel, {maker}, {courier_.rank(), data, 0, ready(side, segment)});
        piece(side, segment).ready = submit_bundling(side, segment, waves, made);
        return;
    }
    for (int distance = 1; distance < owners_.processes(); ++distance) {
        const int peer = (maker + distance) % owners_.processes();
        if (owners_.needs(peer, side, segment))
            released_[slot_] = courier_.tasks().join(released_[slot_],
                                                     courier_.carry(parcel, {maker, data, 0, made}, {peer}));
    }
    piece(side, segment).ready = is_bundled ? made : submit_bundling(side, segment, waves, made);
}

#define INSTANTIATE(T) template class SharedLog<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri::distributed
