// The tiles that one process holds of a matrix.
#pragma once

#include "distributed/owners.hpp"
#include "schedule/task.hpp"

namespace hesstri::distributed {

// A tile has room for a batch's worth of the rows under it, and of the columns after it. Tiles of one process
// that lie above each other share their memory; those of whole rows do so side by side.
template <class T>
class TiledMatrix {
public:
    struct Tile {
        Submatrix<T> view;  // of its stack
        std::array<Handle, most_tiers> tiers{};
        Handle handed{};  // the entries that it hands to a neighbour

        [[nodiscard]] Region entries(Range some = {0, most_tiers}) {
            return {tiers.data() + some.begin, some.size(), 1, most_tiers};
        }
    };

    TiledMatrix(Arena& arena, const Layout& layout, const Owners& owners, Part part, int rank);

    // Fills it with zeros. Comes before all else.
    void clear();

    [[nodiscard]] Part part() const { return part_; }
    [[nodiscard]] int owner(At at) const { return owners_->of(part_, at); }
    // Null if it is not this process's, or beyond the matrix.
    [[nodiscard]] Tile* find(At at) const {
        if (at.row >= rows_ || at.column >= layout_->segments()) return nullptr;
        const int number = numbers_[at.row + at.column * rows_];
        return number >= 0 ? tiles_ + number : nullptr;
    }
    [[nodiscard]] std::span<Tile> tiles() const { return {tiles_, tiles_ + count_}; }
    [[nodiscard]] Index tile_count() const { return count_; }
    // All of its memory, in no order.
    [[nodiscard]] MatrixView<T> memory() const { return {entries_, line, size_ / line, line}; }

    // Calls visit(j, rows, their first entry) for the pieces that this process has of a block's columns, down
    // to subdiagonal `band` of the whole.
    template <class Visit>
    void for_each_column(Range rows, Range columns, Index band, Visit visit) const {
        layout_->for_each_piece(part_, rows, columns, [&](At at, Range down, Range across) {
            const Tile* tile = find(at);
            for (Index j = across.begin; tile != nullptr && j < across.end; ++j) {
                const Range some = overlap(down, {0, j + band + 1});
                if (!some.empty()) visit(j, some, &tile->view(some.begin, j));
            }
        });
    }

    // Null if it is not this process's.
    [[nodiscard]] T* entry(Index i, Index j) const {
        const Tile* tile = find({i / layout_->tile_height(part_), j / layout_->tile});
        return tile != nullptr ? &tile->view(i, j) : nullptr;
    }

    // These two change what it has of a block.
    void scale(Range rows, Range columns, T factor) const;
    void clear_under_band(Range columns, Index band) const;

private:
    static constexpr Index line = Arena::alignment / sizeof(T);

    // Tiles that share their memory.
    struct Stack {
        Range rows;  // these two count tiles
        Range columns;
        MatrixView<T> shape;
    };

    template <class Visit>
    void for_each_stack(Visit visit) const;

    const Layout* layout_;
    const Owners* owners_;
    Part part_;
    int rank_;
    Index rows_;
    Index count_ = 0;
    Index size_ = 0;
    int* numbers_ = nullptr;
    Tile* tiles_ = nullptr;
    T* entries_ = nullptr;
};

template <class T>
PerPart<TiledMatrix<T>> make_tiles(Arena& arena, const Layout& layout, const Owners& owners, int rank) {
    const auto make = [&](Part part) { return TiledMatrix<T>(arena, layout, owners, part, rank); };
    return {{make(Part::a), make(Part::b), make(Part::q), make(Part::z)}};
}

}  // namespace hesstri::distributed
