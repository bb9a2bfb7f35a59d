#include "distributed/tiled_matrix.hpp"

namespace hesstri::distributed {

template <class T>
template <class Visit>
void TiledMatrix<T>::for_each_stack(Visit visit) const {
    const bool is_wide = layout_->has_whole_rows(part_);
    const Index width = is_wide ? layout_->segments() : 1;
    const Index more_rows = part_ <= Part::b ? layout_->batch : 0;
    for (Index j = 0; j < layout_->segments(); j += width) {
        const Index columns =
            std::min(layout_->order - j * layout_->tile, width * layout_->tile + layout_->batch);
        for (Range some; some.begin < rows_; some.begin = some.end) {
            const int holder = owner({some.begin, j});
            for (++some.end; !is_wide && some.end < rows_ && owner({some.end, j}) == holder;) ++some.end;
            if (holder != rank_) continue;
            const Index rows =
                std::min(layout_->order, layout_->rows_of(part_, some.end - 1).end + more_rows) -
                layout_->rows_of(part_, some.begin).begin;
            // An odd number of cache lines keeps the columns out of each other's sets.
            visit(Stack{some, {j, j + width}, {nullptr, rows, columns, (ceil_div(rows, line) | 1) * line}});
        }
    }
}

template <class T>
TiledMatrix<T>::TiledMatrix(Arena& arena, const Layout& layout, const Owners& owners, Part part, int rank)
    : layout_(&layout), owners_(&owners), part_(part), rank_(rank), rows_(layout.tile_rows(part)) {
    for_each_stack([&](const Stack& stack) {
        count_ += stack.rows.size() * stack.columns.size();
        size_ += stack.shape.ld * stack.shape.cols;
    });
    if (count_ == 0) rows_ = 0;
    numbers_ = arena.take<int>(rows_ * layout.segments());
    tiles_ = arena.take<Tile>(count_);
    entries_ = arena.take<T>(size_);
}

template <class T>
void TiledMatrix<T>::clear() {
    std::fill_n(numbers_, rows_ * layout_->segments(), -1);
    std::fill_n(entries_, size_, T{});
    T* unused = entries_;
    int number = 0;
    for_each_stack([&](const Stack& stack) {
        const Submatrix<T> view({unused, stack.shape.rows, stack.shape.cols, stack.shape.ld},
                                layout_->rows_of(part_, stack.rows.begin).begin,
                                stack.columns.begin * layout_->tile);
        unused += stack.shape.ld * stack.shape.cols;
        for (Index j = stack.columns.begin; j < stack.columns.end; ++j) {
            for (Index i = stack.rows.begin; i < stack.rows.end; ++i) {
                tiles_[number] = {view};
                numbers_[i + j * rows_] = number++;
            }
        }
    });
}

template <class T>
void TiledMatrix<T>::scale(Range rows, Range columns, T factor) const {
    if (factor == T{1}) return;
    layout_->for_each_piece(part_, rows, columns, [&](At at, Range down, Range across) {
        if (const Tile* tile = find(at)) scale_matrix(tile->view.block(down, across), factor);
    });
}

template <class T>
void TiledMatrix<T>::clear_under_band(Range columns, Index band) const {
    for_each_column({columns.begin, layout_->order}, columns, layout_->order, [&](Index j, Range rows, T* x) {
        const Range under = overlap(rows, {j + band + 1, rows.end});
        if (!under.empty()) std::fill_n(x + (under.begin - rows.begin), under.size(), T{});
    });
}

#define INSTANTIATE(T) template class TiledMatrix<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri::distributed
