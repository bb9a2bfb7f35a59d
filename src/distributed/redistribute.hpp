// Copies between the caller's layout and the tiles, a few columns at a time.
#pragma once

#include "distributed/communicator.hpp"
#include "distributed/tiled_matrix.hpp"

namespace hesstri::distributed {

// Some columns, from the first row down to subdiagonal `band`, but not to row `end`. By the caller's indices.
struct Trapezoid {
    Range columns;
    Index end;
    Index band;

    // All of a factor, or of a Hessenberg-triangular or Schur form.
    static Trapezoid of_form(Part part, Index order) {
        return {{0, order}, order, part == Part::a ? 1 : (part == Part::b ? 0 : order)};
    }

    [[nodiscard]] Index height(Index j) const { return std::min(end, j + band + 1); }
};

enum class Direction { to_tiles, from_tiles };

template <class T>
class Redistribution {
public:
    Redistribution(Arena& arena, const Layout& layout, int processes);

    void copy(const Communicator& processes, Direction direction, const LocalArray<T>& array,
              const TiledMatrix<T>& tiles, Trapezoid region) const;

private:
    // Rows that lie together in both layouts.
    struct Run {
        Range rows;
        T* first;  // in column 0 of the caller's array, or the first of a tile
        Index ld;
        int peer;  // on the tiles' side: the one in column 0 of the caller's grid
    };
    // What one side has of the columns in hand, in a buffer that is sorted by peer.
    struct Shipment {
        Run* runs;
        T* buffer;
        Index* sizes;
        T** places;
    };

    [[nodiscard]] std::span<Run> runs_of_array(const LocalArray<T>& array, const TiledMatrix<T>& tiles,
                                               Index segment) const;
    [[nodiscard]] std::span<Run> runs_of_tiles(const LocalArray<T>& array, const TiledMatrix<T>& tiles,
                                               Index segment) const;
    [[nodiscard]] Index most_rows(const LocalArray<T>& array, const TiledMatrix<T>& tiles) const;
    template <class WalkFrom, class WalkTo>
    void exchange(const Communicator& processes, const Shipment& from, WalkFrom walk_from, const Shipment& to,
                  WalkTo walk_to) const;
    void line_up(const Shipment& side) const;

    const Layout& layout_;
    int processes_;
    Index capacity_;
    Shipment of_array_;
    Shipment of_tiles_;
    MPI_Request* requests_;
};

}  // namespace hesstri::distributed
