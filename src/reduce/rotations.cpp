#include "reduce/rotations.hpp"

#include <array>

#include "reduce/wave.hpp"

namespace hesstri {
namespace {

constexpr TaskKind b_task{"rotate B", Urgency::critical};
constexpr TaskKind a_task{"rotate A", Urgency::critical};

// The rows that are replayed together, from a packed copy: four of the widest vectors.
template <class T>
constexpr Index strip_rows = 256 / sizeof(T);

template <class T>
void copy(MatrixView<T> from, MatrixView<T> to) {
    constexpr Index ahead = 8;
    for (Index j = 0; j < from.cols; ++j) {
        if (from.rows < strip_rows<T>) {
            std::copy_n(from.column(j), from.rows, to.column(j));
            continue;
        }
        const Index later = std::min(j + ahead, from.cols - 1);
        for (Index i = 0; i < strip_rows<T>; i += strip_rows<T> / 4) __builtin_prefetch(&from(i, later));
        std::memcpy(to.column(j), from.column(j), strip_rows<T> * sizeof(T));
    }
}

}  // namespace

template <class T>
void rotate_in_place(const Pencil<T>& pencil, Index band, const Kernels<T>& kernels) {
    constexpr Index longest = 256;
    // Raw bytes, because std::complex's constructor would cost a small pencil a tenth of its time.
    alignas(Rotation<T>) std::array<std::byte, 2 * longest * sizeof(Rotation<T>)> storage;
    auto* left = reinterpret_cast<Rotation<T>*>(storage.data());
    for (Index j = pencil.active.begin; j + band + 1 < pencil.active.end; ++j) {
        for (Range rest = wave_span(pencil, j, band); rest.size() > 1; rest.end -= longest) {
            const Range span{std::max(rest.begin, rest.end - 1 - longest), rest.end};
            const Wave<T> wave{pencil, kernels, j, span, 0, left, left + longest};
            wave.begin();
            wave.update_b({0, longest});
            wave.update_a({0, longest});
            wave.finish();
            kernels.rotate_columns(wave.left, pencil.q.column_slice(span));
            kernels.rotate_columns(wave.right, pencil.z.column_slice(span));
        }
    }
}

template <class T>
RotationStage<T>::RotationStage(Arena& arena, const Pencil<T>& pencil, const Plan& plan)
    : context_{pencil,
               plan,
               kernels_of<T>(plan.kernels),
               {arena, plan.threads, strip_rows<T> * pencil.order()}},
      replay_(context_.pencil, strip_rows<T>),
      records_(arena.take<Record>(Replay<T>::batches * plan.batch)),
      rotations_(arena.take<Rotation<T>>(Replay<T>::batches * plan.batch * 2 * pencil.active.size())) {}

template <class T>
void RotationStage<T>::submit(Scheduler& tasks) {
    const Range active = context_.pencil.active;
    const Index batch = context_.plan.batch;
    const Index end = active.end - context_.plan.target_band - 1;
    TaskId done;
    for (Index first = active.begin; first < end; first += batch) {
        const std::span<Record> records(records_ + replay_.slot() * batch,
                                        static_cast<std::size_t>(std::min(batch, end - first)));
        const Index top = round_down(first + 1, strip_rows<T>);
        for (Index i = 0; i < std::ssize(records); ++i) {
            done = submit_wave(tasks, first + i, top, records.data() + i, {done, replay_.slot_is_free()});
        }
        replay_.submit(tasks, top, done, done, [=, this](Side side, MatrixView<T> rows, int worker) {
            replay(records, side, rows, worker);
        });
    }
}

template <class T>
TaskId RotationStage<T>::submit_wave(Scheduler& tasks, Index column, Index top, Record* record,
                                     const Scheduler::After& after) const {
    const Index rotations = context_.pencil.active.end - column - context_.plan.target_band - 1;
    // A part should last some tens of microseconds at least.
    const Index parts =
        context_.plan.threads == 1 ? 1 : std::clamp<Index>(rotations * rotations / (1 << 15), 1, 12);
    const auto wave = [=, this] {
        return Wave<T>{context_.pencil, context_.kernels, column, record->span, top,
                       record->left,    record->right};
    };
    TaskId b_done;
    TaskId a_done;
    for_each_slice(
        {0, rotations}, round_up(ceil_div(rotations, parts), 2 * Wave<T>::diagonal_block), [&](Range part) {
            b_done = tasks.submit(b_task, part.begin == 0 ? after : Scheduler::After{b_done}, [=, this](int) {
                if (part.begin == 0) {
                    const Index longest = context_.pencil.active.size();
                    Rotation<T>* left = rotations_ + (record - records_) * 2 * longest;
                    *record = {wave_span(context_.pencil, column, context_.plan.target_band), left,
                               left + longest};
                    wave().begin();
                }
                wave().update_b(part);
            });
            a_done = tasks.submit(a_task, {b_done, a_done}, [=](int) {
                wave().update_a(part);
                if (part.end == rotations) wave().finish();
            });
        });
    return a_done;
}

template <class T>
void RotationStage<T>::replay(std::span<const Record> batch, Side side, MatrixView<T> rows,
                              int worker) const {
    Range columns = batch.front().span;
    for (const Record& record : batch) columns.end = std::max(columns.end, record.span.end);
    for_each_slice({0, rows.rows}, strip_rows<T>, [&](Range some) {
        const MatrixView<T> packed{context_.scratch.of(worker), some.size(), rows.cols, strip_rows<T>};
        copy(rows.block(some, columns), packed.column_slice(columns));
        for (const Record& record : batch) {
            context_.kernels.rotate_columns(side == Side::left ? record.left : record.right,
                                            packed.column_slice(record.span));
        }
        copy(packed.column_slice(columns), rows.block(some, columns));
    });
}

#define INSTANTIATE(T)                                                            \
    template void rotate_in_place<T>(const Pencil<T>&, Index, const Kernels<T>&); \
    template class RotationStage<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
