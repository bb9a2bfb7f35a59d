#include "update/rotation_log.hpp"

#include <cstring>

namespace hesstri {
namespace {

template <class T>
void copy(MatrixView<T> from, MatrixView<T> to) {
    constexpr Index strip = RotationLog<T>::strip_rows;
    constexpr Index ahead = 8;
    for (Index j = 0; j < from.cols; ++j) {
        if (from.rows < strip) {
            std::copy_n(from.column(j), from.rows, to.column(j));
            continue;
        }
        const Index later = std::min(j + ahead, from.cols - 1);
        for (Index i = 0; i < strip; i += strip / 4) __builtin_prefetch(&from(i, later));
        std::memcpy(to.column(j), from.column(j), strip * sizeof(T));
    }
}

}  // namespace

template <class T>
RotationLog<T>::RotationLog(Arena& arena, const Pencil<T>& pencil, const Kernels<T>& kernels, Index batch,
                            int threads)
    : kernels_(kernels),
      batch_(batch),
      longest_(pencil.active.size()),
      scratch_(arena, threads, strip_rows * pencil.order()),
      replay_(pencil, strip_rows),
      records_(arena.take<Record>(Replay<T>::batches * batch)),
      rotations_(arena.take<Rotation<T>>(Replay<T>::batches * batch * 2 * longest_)) {}

template <class T>
void RotationLog<T>::open(Record* record, Range span) const {
    Rotation<T>* left = rotations_ + (record - records_) * 2 * longest_;
    *record = {span, left, left + longest_};
}

template <class T>
void RotationLog<T>::end_batch(Scheduler& tasks, Index waves, Index frozen_rows, TaskId done) {
    const std::span<const Record> batch(records(), static_cast<std::size_t>(waves));
    replay_.submit(tasks, frozen_rows, done, done, [=, this](Side side, MatrixView<T> rows, int worker) {
        replay(batch, side, rows, worker);
    });
}

template <class T>
void RotationLog<T>::replay(std::span<const Record> batch, Side side, MatrixView<T> rows, int worker) const {
    Range columns = batch.front().span;
    for (const Record& record : batch) columns.end = std::max(columns.end, record.span.end);
    for_each_slice({0, rows.rows}, strip_rows, [&](Range some) {
        const MatrixView<T> packed{scratch_.of(worker), some.size(), rows.cols, strip_rows};
        copy(rows.block(some, columns), packed.column_slice(columns));
        for (const Record& record : batch) {
            kernels_.rotate_columns(side == Side::left ? record.left : record.right,
                                    packed.column_slice(record.span));
        }
        copy(packed.column_slice(columns), rows.block(some, columns));
    });
}

#define INSTANTIATE(T) template class RotationLog<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
