#include "distributed/stage_two.hpp"

#include "reduce/rotations/chase.hpp"
#include "reduce/sweep_updates.hpp"

namespace hesstri::distributed {
namespace {

constexpr TaskKind generate_task{"generate sweeps", Urgency::critical};
constexpr TaskKind near_task{"update of a tile that is needed soon", Urgency::critical};
constexpr TaskKind update_task{"update of a tile", Urgency::normal};

constexpr std::array<Part, 2> pencil_parts = {Part::a, Part::b};

}  // namespace

// The next group starts at the top, so the updates go there first.
template <class T>
void StageTwo<T>::run(const Communicator& processes, const Team& team) {
    const Layout& layout = flow_.site.layout;
    flow_.run(processes, team, group_sweeps, [&](const Batch& batch, const Step& step) {
        const Group group{{step.waves().shifted(batch.column), layout.band, batch.end()}, batch, step};
        const Range active = batch.segments();
        submit_generate(group);
        for (Index i = active.begin; i < active.end; ++i) {
            for (Index j = active.end - 1; j >= i; --j) {
                for (const Part part : pencil_parts) submit_right(group, flow_[part], {i, j});
            }
        }
        for (Index j = active.begin; j < layout.segments(); ++j) {
            for (Index i = std::min(j + 1, active.end - 1); i >= active.begin; --i) {
                for (const Part part : pencil_parts) submit_left(group, flow_[part], {i, j});
            }
        }
    });
}

template <class T>
template <class Visit>
void StageTwo<T>::for_each_near_tile(const Group& group, Index segment, Visit visit) {
    const Range rows = overlap({segment - flow_.site.layout.depth(), segment + 2}, group.batch.segments());
    for (const Part part : pencil_parts) {
        for (Index i = rows.begin; i < rows.end; ++i) visit(*flow_[part].find({i, segment}));
    }
}

template <class T>
void StageTwo<T>::submit_generate(const Group& group) {
    Scheduler& tasks = flow_.tasks();
    const Range active = group.batch.segments();
    for (Index s = active.begin; s < active.end; ++s) {
        Leg& leg = legs_[s] = {};
        if (is_mine(s)) {
            tasks.link({.follows = {flow_.updates.piece_handle(Side::left, s),
                                    flow_.updates.piece_handle(Side::right, s)},
                        .writes = {leg.start}});
            for_each_near_tile(group, s, [&](auto& tile) {
                tasks.link({.follows = {tile.entries()}, .writes = {leg.start}});
            });
            tasks.link({.follows = {leg.start}, .writes = {leg.steps}});
        }
        pass_column(group, group.sweeps.begin, s);
    }
    for (Index sweep = group.sweeps.begin; sweep < group.sweeps.end; ++sweep) {
        for (Index s = active.begin; s < active.end; ++s) submit_leg(group, sweep, s);
    }
    for (Index s = active.end - 1; s >= active.begin; --s) {
        Leg& leg = legs_[s];
        for (const Side side : {Side::right, Side::left})
            flow_.updates.publish(side, s, group.step.waves(), owner(s), leg.steps, true);
        if (!is_mine(s)) continue;
        tasks.link({.writes = {leg.steps, leg.columns[0], leg.columns[1], leg.sent}});
        for_each_near_tile(
            group, s, [&](auto& tile) { tasks.link({.follows = {leg.steps}, .writes = {tile.entries()}}); });
    }
}

// The first step is a task of its own: it frees the column that the next sweep needs one segment up.
template <class T>
void StageTwo<T>::submit_leg(const Group& group, Index sweep, Index segment) {
    const Range sequences = group.batch.sequences(segment);
    const bool has_steps = is_mine(segment) && !sequences.empty();
    if (has_steps) submit_steps(group, sweep, segment, {sequences.begin, sequences.begin + 1});
    if (sweep + 1 < group.sweeps.end) pass_column(group, sweep + 1, segment);
    if (has_steps && sequences.size() > 1)
        submit_steps(group, sweep, segment, {sequences.begin + 1, sequences.end});
    if (group.window(sweep, sequences.end).size() > 1) pass_wave(group, sweep, segment);
}

// The last step makes the left wave of the next segment's first sequence, and later sweeps need that here
// too.
template <class T>
void StageTwo<T>::submit_steps(const Group& group, Index sweep, Index segment, Range sequences) {
    Leg& leg = legs_[segment];
    const Region columns{leg.columns.data(), sequences.end == group.batch.sequences(segment).end ? 2 : 0, 1,
                         2};
    const At diagonal{segment, segment};
    flow_.tasks().submit(generate_task, {.follows = {leg.wave, columns}, .writes = {leg.steps}},
                         [this, sweep, sequences, sweeps = SweepGroup(group),
                          a = flow_[Part::a].find(diagonal), b = flow_[Part::b].find(diagonal),
                          left = flow_.updates.grid(Side::left, segment, group.step.waves()),
                          right = flow_.updates.grid(Side::right, segment, group.step.waves())](int) {
                             const Context<Bundle<T>> on = flow_.context_on(a->view, b->view);
                             const RotationChase<T> chase(on, sweeps, left, right, nullptr);
                             for (Index k = sequences.begin; k < std::min(sequences.end, sweeps.steps(sweep));
                                  ++k)
                                 chase.step(sweep, k, sweeps.sweeps.end);
                             const Range beyond = sweeps.window(sweep, sequences.end);
                             if (sequences.end == left.sequences.end && beyond.size() > 1)
                                 WaveWriter<T>(on.kernels, left, sequences.end)
                                     .commit(sweep - sweeps.sweeps.begin, beyond, on.least_scale());
                         });
}

// To the next segment.
template <class T>
void StageTwo<T>::pass_wave(const Group& group, Index sweep, Index segment) {
    const Index sequence = group.batch.sequences(segment).end;
    const auto address_in = [&](Index s, Region after, Region used) {
        return is_mine(s)
                   ? Address{{owner(s), flow_.updates.place(Side::left, s, group.wave(sweep), sequence)},
                             after,
                             used}
                   : Address{{owner(s)}};
    };
    Leg& from = legs_[segment];
    Leg& to = legs_[segment + 1];
    const Message message{.bytes = (group.window(sweep, sequence).size() - 1) * Index{sizeof(Rotation<T>)}};
    flow_.messages.carry(message, address_in(segment, from.steps, from.sent),
                         address_in(segment + 1, to.start, to.wave));
}

// Of the column that a segment gives up for a sweep: the rows from here on go at once.
template <class T>
Index StageTwo<T>::first_unblocked_row(const Group& group, Index sweep, Index segment) const {
    return group.first_unblocked_row(sweep, group.batch.sequences(segment - 1).end - 1,
                                     flow_.context.grain());
}

// To the segment before.
template <class T>
void StageTwo<T>::pass_column(const Group& group, Index sweep, Index segment) {
    const Index column = group.column(sweep, segment);
    if (!group.step.handed(segment).contains(column) || (!is_mine(segment) && !is_mine(segment - 1))) return;
    Leg& from = legs_[segment];
    Leg& to = legs_[segment - 1];
    for (const Part part : pencil_parts) {
        const Range rows{first_unblocked_row(group, sweep, segment),
                         std::min(group.end, column + (part == Part::a ? 2 * group.r : 1))};
        const auto address_in = [&](Index s, Region after, Region used) {
            return is_mine(s)
                       ? Address{{owner(s), &flow_[part].find({s, s})->view(rows.begin, column)}, after, used}
                       : Address{{owner(s)}};
        };
        flow_.messages.carry({.bytes = rows.size() * Index{sizeof(T)}},
                             address_in(segment, from.steps, from.sent),
                             address_in(segment - 1, to.start, to.columns[static_cast<int>(part)]));
    }
}

template <class T>
void StageTwo<T>::submit_right(const Group& group, TiledMatrix<T>& m, At at) {
    if (m.find(at) == nullptr && m.find({at.row, at.column + 1}) == nullptr) return;
    const Layout& layout = flow_.site.layout;
    flow_.for_each_tier(m, at, group.step, layout.sweeps_in_tiers ? layout.tiers() : 1,
                        [&](const Tier& tier) { submit_right(group, m, at, tier); });
}

template <class T>
void StageTwo<T>::submit_right(const Group& group, TiledMatrix<T>& m, At at, const Tier& tier) {
    const At neighbour{at.row, at.column + 1};
    const Range rows = overlap(group.step.before.active(at.row), tier.rows);
    const Range columns = group.step.handed(neighbour.column);
    Message message{.columns = columns.size()};
    for (Index t = 0; t < columns.size(); ++t) {
        const Range late =
            overlap(rows, {0, first_unblocked_row(group, group.sweeps.begin + t, neighbour.column)});
        message.bytes = message.lengths[t] = static_cast<int>(late.size() * Index{sizeof(T)});
    }
    message.is_ragged = message.lengths[0] < message.bytes;
    if (message.bytes > 0) flow_.hand_message(m, neighbour, at, {rows.begin, columns.begin}, message, tier);
    flow_.submit_slices(
        m, at, update_task, Side::right, at.column, group.step, rows,
        [this, sweeps = SweepGroup(group)](const Submatrix<T>& view, const BundleGrid<T>& right, Range slice,
                                           int worker) {
            update_rows(flow_.context, sweeps, right, view, slice, worker);
        },
        tier);
}

template <class T>
void StageTwo<T>::submit_left(const Group& group, TiledMatrix<T>& m, At at) {
    const bool is_near = at.row >= at.column - flow_.site.layout.depth();
    const Range columns = group.step.after.held(at.column);
    const FirstStale first_stale =
        m.part() == Part::a ? &SweepGroup::first_stale_in_a : &SweepGroup::first_stale_in_b;
    flow_.from_left(m, at, is_near ? near_task : update_task, group.step, columns,
                    [=, this, sweeps = SweepGroup(group)](const Submatrix<T>& view, const BundleGrid<T>& left,
                                                          Range slice, int worker) {
                        update_columns(flow_.context, sweeps, first_stale, left, view, slice, worker);
                    });
}

#define INSTANTIATE(T) template class StageTwo<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri::distributed
