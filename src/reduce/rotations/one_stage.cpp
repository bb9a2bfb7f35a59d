#include "reduce/rotations/one_stage.hpp"

#include "reduce/climb.hpp"
#include "reduce/rotations/panel.hpp"

namespace hesstri {
namespace {

constexpr TaskKind group_task{"short waves", Urgency::critical};
constexpr TaskKind column_task{"clear column", Urgency::critical};
constexpr TaskKind chase_task{"keep B triangular", Urgency::critical};
constexpr TaskKind near_b_task{"right update of B, near", Urgency::critical};
constexpr TaskKind right_a_task{"right update of A", Urgency::critical};
constexpr TaskKind right_b_task{"right update of B", Urgency::critical};
constexpr TaskKind left_a_task{"left update of A", Urgency::critical};
constexpr TaskKind left_b_task{"left update of B", Urgency::critical};
constexpr TaskKind commit_task{"scale rotations", Urgency::normal};

}  // namespace

template <class T>
OneStage<T>::OneStage(Arena& arena, Scheduler& tasks, const Pencil<T>& pencil, const Plan& plan)
    : context_(arena, tasks, pencil, kernels_of<T>(plan.kernels), plan, piece_length + plan.q),
      deferred_(context_.deferred(arena, first_group().sequences(), plan.q, piece_length + 1)),
      slabs_(arena, tasks, plan.tasks.wave_parts) {}

template <class T>
void OneStage<T>::submit() {
    for (Waves group = first_group(); group.exist(); group = group.next()) {
        const Step step = deferred_.begin_step(group.top(), group.sequences(), {a_, b_});
        WaveWork<T> wave{&context_,        step.store, step.first_slot,   step.left,
                         step.right.units, group,      step.finished_rows};
        if (group.span(0).size() < context_.plan.tasks.shortest_split_wave) {
            submit_at_once(wave, step);
        } else {
            for (; wave.t < group.count(0); ++wave.t) submit_wave(wave, step);
            submit_left_updates(group, step);
        }
        deferred_.end_step(!group.next().exist());
    }
}

template <class T>
Waves OneStage<T>::first_group() const {
    const Range active = context_.pencil.active;
    return {active.begin, context_.plan.q, context_.plan.target_band, piece_length, active.end};
}

template <class T>
Index OneStage<T>::sequences_in_part(const Waves& group) const {
    return std::max<Index>(2, ceil_div(group.sequences(), context_.plan.tasks.wave_parts));
}

// One thread takes A and B, which leaves Q and Z, and the fast form of the right waves, to the others.
template <class T>
void OneStage<T>::submit_at_once(const WaveWork<T>& first, const Step& step) {
    context_.tasks.submit(
        group_task.on(0), {.writes = {step.left, step.right, a_, b_}}, [=, this](int worker) {
            for (WaveWork<T> wave = first; wave.t < wave.group.count(0); ++wave.t) {
                wave.clear_column();
                wave.commit(Side::left);
                wave.climb({0, wave.sequences()}, wave.top, worker);
                wave.rotate(context_.pencil.a, {wave.top, wave.group.end}, {0, wave.sequences()}, worker);
            }
        });
    submit_left_updates(first.group, step);
    // If it were ready sooner, the thread that the next group needs might take it.
    context_.tasks.submit(commit_task, {.follows = {a_, b_}, .writes = {step.right}}, [=](int) {
        for (WaveWork<T> wave = first; wave.t < wave.group.count(0); ++wave.t) wave.commit(Side::right);
    });
}

template <class T>
void OneStage<T>::submit_wave(const WaveWork<T>& wave, const Step& step) {
    Scheduler& tasks = context_.tasks;
    const bool is_shared = tasks.cores() > most_cores_for_pair;
    const auto [owner_of_b, owner_of_a] = is_shared ? std::pair{-1, -1} : std::pair{0, 1};
    tasks.submit(column_task.on(owner_of_a), {.writes = {step.left, left_wave_, a_}},
                 [=](int) { wave.clear_column(); });
    tasks.submit(commit_task.on(owner_of_a), {.writes = {step.left}}, [=](int) { wave.commit(Side::left); });
    is_shared ? submit_for_many(wave) : submit_for_pair(wave);
    tasks.submit(commit_task.on(owner_of_b), {.follows = {right_wave_}, .writes = {step.right}},
                 [=](int) { wave.commit(Side::right); });
}

// One thread passes over B, in parts from right to left, and the other follows it over A. Each keeps to its
// matrix: to fetch from another core's cache takes longer than from memory. The first part is short, since A
// waits for it.
template <class T>
void OneStage<T>::submit_for_pair(const WaveWork<T>& wave) {
    for (Range part{wave.sequences(), wave.sequences()}; part.begin > 0;) {
        const Index size = std::min(2 * part.size() + 1, sequences_in_part(wave.group));
        part = {std::max<Index>(0, part.begin - size), part.begin};
        context_.tasks.submit(chase_task.on(0), {.follows = {left_wave_}, .writes = {right_wave_, b_}},
                              [=](int worker) { wave.climb(part, wave.top, worker); });
        context_.tasks.submit(right_a_task.on(1), {.follows = {right_wave_}, .writes = {a_}},
                              [=, this](int worker) {
                                  wave.rotate(context_.pencil.a, {wave.top, wave.group.end}, part, worker);
                              });
    }
}

template <class T>
void OneStage<T>::submit_for_many(const WaveWork<T>& wave) {
    Scheduler& tasks = context_.tasks;
    const Pencil<T>& pencil = context_.pencil;
    const Range all{0, wave.sequences()};
    const Index size = sequences_in_part(wave.group);
    const auto sequences_of = [&](Range segments) {
        return overlap({segments.begin * size, segments.end * size}, all);
    };
    const auto climb = [&](Index s) {
        tasks.submit(chase_task, {.follows = {left_wave_, b_}, .writes = {right_wave_, slabs_[s]}},
                     [=, b = pencil.b, own = sequences_of({s, s + 1}),
                      below = sequences_of({s + 1, s + 2})](int worker) {
                         const Range rows = wave.group.slab(own);
                         if (!below.empty()) wave.rotate(b, rows, below, worker);
                         wave.climb(own, rows.begin, worker);
                     });
    };
    const auto rotate = [&](TaskKind kind, Region written, MatrixView<T> m, Slices rows, Range some) {
        tasks.submit(kind, {.follows = {right_wave_}, .writes = {written}}, rows,
                     [=](Range slice, int worker) { wave.rotate(m, slice, some, worker); });
    };
    climb_diagonal(ceil_div(all.end, size), 2, true, climb, [&](Index s, Range run) {
        rotate(near_b_task, slabs_[s], pencil.b,
               {wave.group.slab(sequences_of({s, s + 1})), 2 * piece_length}, sequences_of(run));
    });
    const Range rows{wave.top, wave.group.end};
    rotate(right_a_task, a_, pencil.a, {rows, round_up(ceil_div(rows.size(), tasks.cores()), piece_length)},
           all);
    rotate(right_b_task, b_, pencil.b, {{wave.top, wave.group.top()}, piece_length}, all);
}

template <class T>
void OneStage<T>::submit_left_updates(const Waves& group, const Step& step) {
    const Index n = context_.pencil.order();
    context_.tasks.submit(left_b_task, {.follows = {right_wave_}, .reads = {step.left}, .writes = {b_}},
                          context_.slices({group.window(0).end, n}),
                          [=, this, left = step.left.grid()](Range columns, int worker) {
                              PanelWork<T>(context_, group).update_columns_of_b(left, columns, worker);
                          });
    context_.submit(left_a_task, Side::left, step.left, context_.pencil.a, {group.column + group.count(0), n},
                    a_);
}

#define INSTANTIATE(T) template class OneStage<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
