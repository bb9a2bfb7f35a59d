#include "distributed/columns/qr.hpp"

#include "core/scratch.hpp"
#include "solve/qr_panel.hpp"

namespace hesstri::distributed {
namespace {

constexpr TaskKind panel_task{"QR panel", Urgency::critical};
constexpr TaskKind ahead_task{"QR update ahead", Urgency::critical};
constexpr TaskKind b_task{"QR update of B", Urgency::normal};
constexpr TaskKind rest_task{"QR update of A and Q", Urgency::background};

// The columns of one update. Every width of a block divides it.
constexpr Index slice_width = 192;

template <class T>
class QrPhase {
public:
    QrPhase(Arena& arena, MessageLayer& messages, const QrProblem<T, Dealt>& problem,
            const Kernels<T>& kernels)
        : messages_(messages),
          tasks_(messages.tasks()),
          problem_(problem),
          kernels_(kernels),
          width_(problem.matrices[0].context->deal.block),
          ring_(arena, 2,
                [&](Arena& from) {
                    Arena counter;
                    const Buffer largest(counter, problem.order(), width_);
                    return Room{from.take<std::byte>(counter.bytes())};
                }),
          columns_{columns_of(arena, 0), columns_of(arena, 1), columns_of(arena, 2)},
          scratch_(arena, tasks_.threads(), QrPanel<T>::scratch_size(width_, slice_width)) {}

    void submit() {
        const Dealt<T>& b = problem_.matrices[0];
        b.column_slice({0, problem_.columns}).for_each_run(Turn::from_first, [&](Range panel) {
            const Range rows{panel.begin, b.rows};
            auto& slot = ring_.advance();
            // No task may be using the bytes when they begin a new life.
            tasks_.link({.writes = {slot.handle}});
            tasks_.wait(slot.handle);
            Arena arena(slot.bytes);
            const Buffer buffer(arena, rows.size(), panel.size());
            if (b.has(panel.begin)) {
                tasks_.submit(panel_task, {.writes = {slot.handle, columns_[0](b.places(panel))}},
                              [=, this, own = b.block(rows, panel).held](int worker) {
                                  *buffer.rows = buffer.panel.factor(own, kernels_, scratch_.of(worker));
                              });
            }
            messages_.spread(b.owner(panel.begin), bytes_at(slot.bytes, arena.bytes()), slot.handle);
            for (Index which = 0; which < 3; ++which) submit_updates(which, panel, buffer, slot.handle);
        });
    }

private:
    struct Room {
        std::byte* bytes;
    };

    struct Buffer {
        Buffer(Arena& arena, Index height, Index width) : rows(arena.take<Index>(1)) {
            const Index ld = column_ld(height, sizeof(T));
            panel = {{arena.take<T>(ld * width), height, width, ld},
                     {arena.take<T>(ld * width), height, width, ld},
                     arena.take<std::int32_t>(width)};
        }

        Index* rows;  // that take part
        QrPanel<T> panel;
    };

    TileHandles columns_of(Arena& arena, Index which) const {
        const Dealt<T>& m = problem_.matrices[which];
        return {arena, tasks_, m.empty() ? 0 : m.places({0, m.cols}).end, width_};
    }

    void submit_updates(Index which, Range panel, const Buffer& buffer, Handle& handle) {
        const Dealt<T>& whole = problem_.matrices[which];
        if (whole.empty()) return;
        const Dealt<T> m = whole.block({panel.begin, whole.rows}, {which == 0 ? panel.end : 0, whole.cols});
        const Range places = m.places({0, m.cols});
        const auto submit_slice = [&](TaskKind kind, Range some) {
            tasks_.submit(kind, {.reads = {handle}, .writes = {columns_[which](some)}},
                          [=, this, c = m.held.column_slice(some.shifted(-places.begin))](int worker) {
                              buffer.panel.apply(*buffer.rows, c, kernels_, scratch_.of(worker));
                          });
        };
        Range rest = places;
        if (which == 0 && !m.empty() && m.has(0)) {
            rest.begin = std::min(places.end, round_down(places.begin, width_) + width_);
            submit_slice(ahead_task, {places.begin, rest.begin});
        }
        for_each_slice(rest, slice_width,
                       [&](Range some) { submit_slice(which == 0 ? b_task : rest_task, some); });
    }

    MessageLayer& messages_;
    Scheduler& tasks_;
    const QrProblem<T, Dealt>& problem_;
    const Kernels<T>& kernels_;
    Index width_;
    Ring<Room> ring_;
    std::array<TileHandles, 3> columns_;
    Scratch<T> scratch_;
};

}  // namespace

template <class T>
void factor_columns(const QrProblem<T, Dealt>& problem, T* /*spare*/, const ProcessResources<T>& resources) {
    run_phase<QrPhase<T>>(problem.matrices[0].processes(), resources, problem, *resources.kernels);
}

#define INSTANTIATE(T) \
    template void factor_columns(const QrProblem<T, Dealt>&, T*, const ProcessResources<T>&);
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri::distributed
