// The phases of the cost model around the reduction.
#include "distributed/batch_plan.hpp"
#include "distributed/model.hpp"
#include "qz/sweep.hpp"
#include "qz/tuning.hpp"

namespace hesstri::timing {
namespace {

using namespace distributed;

constexpr double entry_bytes = sizeof(double);

// Each part of the solve is cut into at most so many phases.
constexpr Index stretches = 32;

// How QZ converges on a random pencil, from the order in each row of qz_tunings on: the share of its window
// that an early deflation takes, the sweeps for each, and its time over the cube of the window's order.
// Measured in runs of the orders 1000, 2000, 2400, 6000 and 7000.
struct Convergence {
    double deflated;
    double sweeps;
    double cost;  // beside that of the small windows
};
constexpr std::array<Convergence, qz_tunings.size()> convergences = {{{0.58, 0.07, 1},
                                                                      {0.36, 0.19, 1},
                                                                      {0.33, 0.18, 1},
                                                                      {0.26, 0.27, 1},
                                                                      {0.29, 0.08, 0.95},
                                                                      {0.28, 0.13, 0.75}}};

// Returns the hops and bytes on the way to the last process.
Load spread(Phase& phase, int root, double bytes, double times = 1) {
    const auto processes = static_cast<int>(phase.processes.size());
    const double pieces = std::ceil(bytes / MessageLayer::spread_piece);
    for (int place = 1; place < processes; ++place)
        phase.send((root + (place - 1) / 2) % processes, (root + place) % processes, times * pieces,
                   times * bytes);
    const double levels = std::floor(std::log2(processes));
    Load path;
    path.messages = levels;
    path.bytes = std::min(2, processes - 1) * bytes * (1 + (levels - 1) / pieces);
    return path;
}

// The phases on whole columns.
class ColumnModel {
public:
    ColumnModel(const Deal& deal, Index order, std::vector<Phase>& phases)
        : deal_(deal), order_(order), phases_(phases) {}

    // A panel is on the path until the next owner has it, and has updated its own.
    void factor_b() {
        const std::vector<double> all = columns_from(0);
        for_each_block(SolvePhase::qr, [&](Phase& phase, Range panel, const std::vector<double>& later) {
            const double entries = real((order_ - panel.begin) * panel.size());
            const double flops = entries * real(panel.size());
            phase.processes[deal_.owner(panel.begin)].work[qr_panel] += 3 * flops;
            for (std::size_t rank = 0; rank < all.size(); ++rank)
                phase.processes[rank].work[qr_update] += 4 * entries * (all[rank] + later[rank]);
            phase.path.work[qr_panel] += 3 * flops;
            phase.path.work[qr_update] += 4 * flops;
            phase.path.add(spread(phase, deal_.owner(panel.begin), 2 * entries * entry_bytes));
        });
    }

    // S and P pass by, and then Z. Two panels are under way at a time.
    void find_vectors() {
        for (const Work work : {substitution, product}) {
            for_each_block(SolvePhase::vectors, [&](Phase& phase, Range panel, std::vector<double> begun) {
                const int owner = deal_.owner(panel.begin);
                const double entries = real((work == product ? order_ : 2 * panel.end) * panel.size());
                begun[owner] += real(panel.size());
                for (std::size_t rank = 0; rank < begun.size(); ++rank)
                    phase.processes[rank].work[work] += 2 * entries * begun[rank];
                phase.path.add(spread(phase, owner, entries * entry_bytes), 0.5);
            });
        }
    }

private:
    [[nodiscard]] std::vector<double> columns_from(Index first) const {
        std::vector<double> counts(deal_.processes);
        for_each_slice({first, order_}, deal_.block,
                       [&](Range some) { counts[deal_.owner(some.begin)] += real(some.size()); });
        return counts;
    }

    // Calls visit(phase, columns, how many after those each process has).
    template <class Visit>
    void for_each_block(SolvePhase part_of, Visit visit) {
        for_each_slice(
            {0, order_}, round_up(ceil_div(order_, stretches), 2 * deal_.block), [&](Range stretch) {
                Phase& phase = phases_.emplace_back(Phase{part_of, std::vector<Load>(deal_.processes)});
                for_each_slice(stretch, deal_.block,
                               [&](Range columns) { visit(phase, columns, columns_from(columns.end)); });
            });
    }

    const Deal& deal_;
    Index order_;
    std::vector<Phase>& phases_;
};

// One early deflation and one sweep stand for all in a stretch of rows.
class QzModel {
public:
    QzModel(const Layout& layout, const Owners& owners, Range block, double rows)
        : layout_(layout),
          owners_(owners),
          block_(block),
          tuning_(qz_tuning(block.size())),
          phase_{SolvePhase::qz, std::vector<Load>(owners.processes())} {
        const Convergence& convergence = convergences[&tuning_ - qz_tunings.data()];
        const double windows = rows / (convergence.deflated * real(tuning_.window));
        deflate_early(windows, convergence.cost);
        sweep(windows * convergence.sweeps);
    }

    [[nodiscard]] const Phase& phase() const { return phase_; }

private:
    // What the windows of a batch come to.
    struct Cost {
        Load on_maker;
        double flops = 0;  // for each row or column beside the span, on one side
        double bytes = 0;  // of their factors
        double rotations = 0;

        void add_dense(Range window, double filled) {
            flops += 2 * filled * abs_squared(real(window.size()));
            bytes += 2 * real(window.size() * (window_ld<double>(window.size()) + 2)) * entry_bytes;
        }
    };

    // The sweep that runs beside it gets no credit: with one thread, its process soon holds up the others.
    void deflate_early(double times, double weight) {
        const Range window{block_.end - tuning_.window - 1, block_.end};
        Cost cost;
        cost.on_maker.work[early_deflation] = weight * std::pow(real(window.size()), 3);
        cost.add_dense(window, 1);
        Load path = batch(window, cost, times);
        path.add(spread(phase_, 0, cost.bytes, 0));
        phase_.path.add(path, times);
    }

    // The first chain is on the path, and each of the others ends a batch later.
    void sweep(double times) {
        const Sweep plan{block_, 2, tuning_.shifts / 2, tuning_.advance};
        for_each_slice({0, plan.rounds()}, Sweep::rounds_in_batch, [&](Range rounds) {
            for (Index chain = 0; chain < plan.chains(); ++chain) {
                Range span;
                Cost cost;
                bool is_last = false;
                plan.for_each_window(rounds, {chain, chain + 1}, [&](Index i, Index) {
                    span = hull(span, plan.window(i, chain));
                    is_last = i + 1 == plan.windows();
                    add_window(cost, plan, i, chain);
                });
                if (!span.empty())
                    phase_.path.add(batch(span, cost, times), chain == 0 || is_last ? times : 0);
            }
        });
    }

    static void add_window(Cost& cost, const Sweep& plan, Index i, Index chain) {
        const double rotations = real(2 * plan.bulges_of(chain).size() * plan.advance);
        cost.on_maker.work[bulge_step] += rotations;
        if (plan.kind_of(i, chain).waves == 0) return cost.add_dense(plan.window(i, chain), 0.75);
        cost.flops += 6 * rotations;
        cost.bytes += 2 * rotations * sizeof(Rotation<double>);
        cost.rotations += 2 * rotations;
    }

    // Adds it so many times, and returns its path: the square comes, is worked on and goes back, and one
    // update ahead follows.
    Load batch(Range span, const Cost& cost, double times) {
        const BatchPlan plan{&layout_, &owners_, span,
                             overlap(BatchPlan::rounded_out(block_), layout_.active)};
        Load path = cost.on_maker;
        phase_.processes[plan.maker()].add(cost.on_maker, times);
        path.bytes = gather(plan.square(), plan.maker(), times) + cost.bytes;
        spread(phase_, plan.maker(), cost.bytes, times);
        double updates = 0;
        bool has_next = false;
        plan.for_each_update([&](Need need, Side side, const Patch& patch, int worker) {
            const double flops = cost.flops * real(patch.matrices() *
                                                   (side == Side::left ? patch.columns : patch.rows).size());
            phase_.processes[worker].work[window_update] += times * flops;
            const double bytes = gather(patch, worker, times);
            ++updates;
            if (need != Need::next || std::exchange(has_next, true)) return;
            path.work[window_update] += flops;
            path.bytes += bytes;
        });
        for (Load& load : phase_.processes) {
            load.work[walk] += times * updates;
            load.work[adoption] += &load == &phase_.processes[plan.maker()] ? 0 : times * cost.rotations;
        }
        path.work[adoption] = cost.rotations;
        path.work[walk] = updates;
        path.messages = 4;
        return path;
    }

    // Returns the bytes, there and back.
    double gather(const Patch& patch, int worker, double times) {
        double sum = 0;
        patch.for_each_piece(layout_, [&](At at, Range rows, Range columns) {
            const int owner = owners_.of(patch.first, at);
            if (owner == worker) return;
            const double bytes = real(patch.matrices() * rows.size() * columns.size()) * entry_bytes;
            phase_.send(owner, worker, times * patch.matrices(), times * bytes);
            phase_.send(worker, owner, times * patch.matrices(), times * bytes);
            sum += 2 * bytes;
        });
        return sum;
    }

    const Layout& layout_;
    const Owners& owners_;
    Range block_;
    const QzTuning& tuning_;
    Phase phase_;
};

}  // namespace

std::vector<Phase> phases_of(const support::Planned<double>& planned) {
    const Layout& layout = planned.layout();
    const Owners& owners = planned.owners();
    const distributed::Problem& problem = owners.problem();
    const Deal& of_caller = problem.layouts[Part::a].columns;
    std::vector<Phase> phases = reduction_phases(layout, owners);
    if (problem.task == Task::reduction) {
        // A, the triangles, and Q and Z on the way out.
        phases.push_back(
            copies_of(problem.jobs[Part::q] == Job::none ? 2.5 : 4.5, of_caller, layout, owners));
        return phases;
    }
    // A, B and the vectors; then A and half of B to tiles, and the triangles and Z back.
    phases.push_back(copies_of(3, of_caller, layout, owners));
    phases.push_back(copies_of(3.5, planned.columns(), layout, owners));
    ColumnModel columns(planned.columns(), problem.order, phases);
    columns.factor_b();
    for_each_slice({2 * small_order, problem.order}, ceil_div(problem.order, stretches), [&](Range rows) {
        const Range block{layout.active.begin, layout.active.begin + (rows.begin + rows.end) / 2};
        phases.push_back(QzModel(layout, owners, block, real(rows.size())).phase());
    });
    columns.find_vectors();
    return phases;
}

}  // namespace hesstri::timing
