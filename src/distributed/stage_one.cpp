#include "distributed/stage_one.hpp"

#include "distributed/steps.hpp"

namespace hesstri::distributed {
namespace {

constexpr TaskKind factor_task{"factor panel", Urgency::critical};
constexpr TaskKind chase_task{"keep B triangular", Urgency::critical};
constexpr TaskKind near_task{"update of a tile that is needed soon", Urgency::critical};
constexpr TaskKind update_task{"update of a tile", Urgency::normal};

// Work is a PanelStep or a WaveStep. A takes the left waves first, which are the first to exist. B must take
// the right ones first.
template <class T, class Work>
class Submission {
public:
    Submission(Flow<T>& flow, const Batch& batch, const Step& step)
        : flow_(flow),
          a_(flow[Part::a]),
          b_(flow[Part::b]),
          step_(step),
          work_(batch, step.waves().begin),
          active_(batch.segments()),
          columns_(batch.layout->segments()),
          tiers_(Work::climbs_in_tiers ? batch.layout->tiers() : 1) {}

    void submit() {
        for (Index i = active_.end - 1; i >= active_.begin; --i) factor(i);
        for (Index j = columns_ - 1; j >= active_.begin; --j) {
            for (Index i = active_.end - 1; j > active_.begin && i >= active_.begin; --i)
                from_left(a_, {i, j}, update_task, step_.before.held(j));
            if (j >= active_.end) continue;
            chase(j);
            for (Index i = j - 1; i >= active_.begin; --i)
                from_right(b_, {i, j}, j - i <= 2 ? near_task : update_task, step_.before.active(i),
                           j - i == 1 ? tiers_ : 1);
            for (Index i = active_.end - 1; i >= active_.begin; --i)
                from_right(a_, {i, j}, j <= active_.begin + 1 ? near_task : update_task,
                           step_.after.active(i));
        }
        for (Index j = columns_ - 1; j >= active_.begin; --j) {
            if (j < active_.end) finish_diagonal(j);
            for (Index i = std::min(j, active_.end) - 1; i >= active_.begin; --i)
                from_left(b_, {i, j}, update_task, step_.after.held(j));
        }
    }

private:
    using View = const Submatrix<T>&;
    using Rotations = BundleGrid<T>;

    [[nodiscard]] auto left_update() const {
        return [flow = &flow_, work = work_](View m, const Rotations& left, Range columns, int worker) {
            work.apply_left(flow->context, left, m, columns, worker);
        };
    }

    void from_left(TiledMatrix<T>& m, At at, TaskKind kind, Range columns) {
        flow_.from_left(m, at, kind, step_, columns, left_update());
    }

    void from_right(TiledMatrix<T>& m, At at, TaskKind kind, Range rows, Index tiers = 1) {
        flow_.from_right(
            m, at, kind, step_, rows, tiers,
            [flow = &flow_, work = work_](View view, const Rotations& right, Range slice, int worker) {
                work.apply_right(flow->context, right, view, slice, worker);
            });
    }

    void publish(Side side, Index segment, const TiledMatrix<T>& m, At at) {
        auto* tile = m.find(at);
        flow_.updates.publish(side, segment, step_.waves(), m.owner(at),
                              tile != nullptr ? tile->entries() : Region{}, Work::makes_bundles);
    }

    void factor(Index i) {
        const At at{i, active_.begin};
        const Range columns = step_.before.held(at.column);
        flow_.hand(a_, {i + 1, at.column}, at, step_.handed(i + 1), columns);
        flow_.submit(a_, at, factor_task, Side::left, i, step_,
                     [flow = &flow_, work = work_](View a, const Rotations& left, int) {
                         work.make_left(flow->context_on(a, {}), left);
                     });
        publish(Side::left, i, a_, at);
        flow_.submit_slices(a_, at, near_task, Side::left, i, step_, {work_.columns().end, columns.end},
                            left_update());
    }

    // The corner that the tile shares with the next on the diagonal comes by way of the tile under it. The
    // chase can begin once the lowest tier has come from the right.
    void chase(Index s) {
        const Range next = step_.handed(s + 1);
        flow_.hand(b_, {s + 1, s + 1}, {s + 1, s}, next, next);
        flow_.hand(b_, {s + 1, s}, {s, s}, next, next);
        auto* tile = b_.find({s, s});
        if (tile != nullptr)
            flow_.tasks().link(
                {.follows = {flow_.updates.piece_handle(Side::right, s)}, .writes = {tile->entries()}});
        flow_.for_each_tier(b_, {s, s}, step_, tiers_, [&](const Tier& tier) {
            flow_.hand(b_, {s, s + 1}, {s, s}, step_.before.active(s), next, tier);
            if (tile != nullptr) climb(s, tier);
        });
        publish(Side::right, s, b_, {s, s});
    }

    // Its last windows reach into the tier below.
    void climb(Index s, const Tier& tier) {
        flow_.submit(b_, {s, s}, chase_task, Side::left, s, step_,
                     [flow = &flow_, work = work_, rows = tier.rows,
                      above = overlap(tier.rows, {step_.before.at(s), work_.top()}),
                      right = flow_.updates.grid(Side::right, s, step_.waves())](
                         View b, const Rotations& left, int worker) {
                         work.make_right(flow->context_on({}, b), left, right, rows, worker);
                         work.apply_right(flow->context, right, b, above, worker);
                     },
                     {tier.rows, {tier.handles.begin, most_tiers}});
    }

    void finish_diagonal(Index s) {
        flow_.submit(b_, {s, s}, update_task, Side::left, s, step_,
                     [flow = &flow_, work = work_, end = step_.after.at(s + 1)](View b, const Rotations& left,
                                                                                int worker) {
                         work.finish_diagonal(flow->context_on({}, b), left, end, worker);
                     });
    }

    Flow<T>& flow_;
    TiledMatrix<T>& a_;
    TiledMatrix<T>& b_;
    const Step& step_;
    Work work_;
    Range active_;  // segments
    Index columns_;
    Index tiers_;  // of B's tiles on the diagonal, and of those above them
};

}  // namespace

template <class T>
void StageOne<T>::run(const Communicator& processes, const Team& team) {
    flow_.run(processes, team, flow_.site.layout.band, [&](const Batch& batch, const Step& step) {
        batch.band == 1 ? Submission<T, WaveStep<T>>(flow_, batch, step).submit()
                        : Submission<T, PanelStep<T>>(flow_, batch, step).submit();
    });
}

#define INSTANTIATE(T) template class StageOne<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri::distributed
