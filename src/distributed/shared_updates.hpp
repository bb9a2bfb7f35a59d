// The deferred rotations, in a piece for each segment and side. A process keeps the pieces that its tiles
// need.
#pragma once

#include "distributed/batch.hpp"
#include "distributed/message_layer.hpp"
#include "distributed/owners.hpp"
#include "reduce/context.hpp"

namespace hesstri::distributed {

template <class T>
class SharedUpdates {
public:
    SharedUpdates(Arena& arena, const Context<Bundle<T>>& context, const Owners& owners,
                  MessageLayer& messages, const Batch& first);

    // Comes before all else.
    void set_up();

    void begin_batch(const Batch& batch);
    // The batch must last until the region has been written.
    void keep_for(Region user) {
        messages_.tasks().link({.follows = {user}, .reads = {ring_.current().handle}});
    }
    void end_batch();

    // The rest is for the pieces that this process keeps. Sequences have their numbers in the batch. Each
    // piece has room for one more after its own.
    [[nodiscard]] BundleGrid<T> grid(Side side, Index segment, Range waves) const;
    // Known before the piece is writable.
    [[nodiscard]] Rotation<T>* place(Side side, Index segment, Index wave, Index sequence) const;
    // The waves that were last published are complete; before the first, the piece is writable.
    [[nodiscard]] Handle& piece_handle(Side side, Index segment) const { return piece(side, segment).handle; }

    // All processes call this. The maker has written the waves once it has written `made`, and has put them
    // into their bundles if it says so.
    void publish(Side side, Index segment, Range waves, int maker, Region made, bool is_bundled);

private:
    struct Piece {
        Index number;  // negative if it is not kept
        Handle handle;
    };
    struct Buffer {
        Store<Bundle<T>> store;  // a grid for each piece that is kept
        Bundle<T>* units;
    };

    [[nodiscard]] Piece& piece(Side side, Index segment) const {
        return pieces_[2 * segment + static_cast<Index>(side)];
    }
    Buffer make_buffer(Arena& arena) const;
    void submit_bundling(Side side, Index segment, Range waves) const;

    const Context<Bundle<T>>& context_;
    const Owners& owners_;
    MessageLayer& messages_;
    Batch batch_;
    BatchShape shape_;
    Ring<Buffer> ring_;
    Piece* pieces_;
};

}  // namespace hesstri::distributed
