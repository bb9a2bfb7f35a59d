#include "reduce/rotations/one_stage.hpp"

#include <array>

#include "reduce/rotations/wave.hpp"

namespace hesstri {
namespace {

constexpr TaskKind b_task{"rotate B", Urgency::critical};
constexpr TaskKind a_task{"rotate A", Urgency::critical};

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
RotationStage<T>::RotationStage(Arena& arena, const Pencil<T>& pencil, const Kernels<T>& kernels,
                                const Plan& plan)
    : pencil_(pencil),
      kernels_(kernels),
      plan_(plan),
      log_(arena, pencil, kernels, plan.batch, plan.threads) {}

template <class T>
void RotationStage<T>::submit(Scheduler& tasks) {
    const Index end = pencil_.active.end - plan_.target_band - 1;
    TaskId done;
    for (Index first = pencil_.active.begin; first < end; first += plan_.batch) {
        const Index waves = std::min(plan_.batch, end - first);
        const Index top = round_down(first + 1, RotationLog<T>::strip_rows);
        for (Index i = 0; i < waves; ++i)
            done = submit_wave(tasks, first + i, top, log_.records() + i, {done, log_.writable()});
        log_.end_batch(tasks, waves, top, done);
    }
}

template <class T>
TaskId RotationStage<T>::submit_wave(Scheduler& tasks, Index column, Index top, Record* record,
                                     const Scheduler::After& after) const {
    const Index rotations = pencil_.active.end - column - plan_.target_band - 1;
    // A part should last some tens of microseconds at least.
    const Index parts = plan_.threads == 1 ? 1 : std::clamp<Index>(rotations * rotations / (1 << 15), 1, 12);
    const auto wave = [=, this] {
        return Wave<T>{pencil_, kernels_, column, record->span, top, record->left, record->right};
    };
    TaskId b_done;
    TaskId a_done;
    for_each_slice(
        {0, rotations}, round_up(ceil_div(rotations, parts), 2 * Wave<T>::diagonal_block), [&](Range part) {
            b_done = tasks.submit(b_task, part.begin == 0 ? after : Scheduler::After{b_done}, [=, this](int) {
                if (part.begin == 0) {
                    log_.open(record, wave_span(pencil_, column, plan_.target_band));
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

#define INSTANTIATE(T)                                                            \
    template void rotate_in_place<T>(const Pencil<T>&, Index, const Kernels<T>&); \
    template class RotationStage<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
