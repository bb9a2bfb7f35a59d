#include "distributed/model.hpp"

#include <numeric>

#include "distributed/batch.hpp"

namespace hesstri::timing {
namespace {

using namespace distributed;

constexpr double entry_bytes = sizeof(double);
constexpr double rotation_bytes = sizeof(Rotation<double>);

void add_messages(Load& from, Load& to, double messages, double bytes) {
    from.messages += messages;
    from.bytes += bytes;
    to.messages_received += messages;
    to.bytes_received += bytes;
}

// It takes every tile at rest, and a batch's steps as all alike.
class BatchModel {
public:
    BatchModel(const Batch& batch, const Owners& owners, bool is_first_stage)
        : batch_(batch),
          layout_(*batch.layout),
          owners_(owners),
          is_first_(is_first_stage),
          active_(batch.segments()),
          waves_(real(batch.waves())),
          steps_(real(ceil_div(batch.waves(), is_first_ ? layout_.band : group_sweeps))),
          phase_{SolvePhase::reduction, std::vector<Load>(owners.processes())} {}

    Phase phase() {
        for (Index s = active_.begin; s < active_.end; ++s) {
            is_first_ ? climb(s) : sweep(s);
            for (Index i = active_.begin; i < active_.end; ++i) {
                if (is_first_ || i <= s + 1) update(Part::a, {i, s});
                if (i <= s + 1) update(Part::b, {i, s});
            }
            for (const Part part : all_parts) {
                const Index rows = part <= Part::b ? active_.begin : layout_.tile_rows(part);
                for (Index i = 0; i < rows && owners_.of(part, {i, s}) != nobody; ++i)
                    replay_on(part, {i, s});
            }
        }
        // The last sweep of a group starts so much after the first.
        if (!is_first_) phase_.path.add(leg(generate, waves_ * real(layout_.tile), 2 * waves_, 0));
        return phase_;
    }

private:
    [[nodiscard]] Range held(Index s) const { return batch_.borders(0).held(s); }
    [[nodiscard]] double size(Index s) const { return real(held(s).size()); }

    // Of one side, in a segment. Late waves are shorter.
    [[nodiscard]] double rotations(Index s) const {
        const Range sequences = batch_.sequences(s);
        const double begin = real(batch_.span(0, sequences.begin).begin);
        const double end =
            std::min(real(batch_.span(0, sequences.end).begin), real(batch_.end()) - (waves_ + 1) / 2);
        return waves_ * std::max(0.0, end - begin) * real(batch_.width - 1) / real(batch_.pitch);
    }

    static Load leg(Work work, double units, double hops, double bytes) {
        Load load{.messages = hops, .bytes = bytes};
        load.work[work] = units;
        return load;
    }

    // One of so many tiers of a tile takes the rotations of a segment, and hands on its border.
    [[nodiscard]] Load across_tile(Index s, Index tiers) const {
        const double length = size(s) / real(tiers);
        return leg(is_first_ ? update_one : update_two, rotations(s) * length, 2 * steps_,
                   waves_ * length * entry_bytes);
    }

    // Those in which a tile gets the columns of its neighbour.
    [[nodiscard]] Index tiers_of(Part part, At at) const {
        const bool has_tiers = is_first_ ? part == Part::b && at.row == at.column : layout_.sweeps_in_tiers;
        return has_tiers ? layout_.tiers() : 1;
    }

    // So many messages bring a batch's worth of rows or columns over a border, and one takes them back.
    void lend(Part part, At from, At to, double messages, double length) {
        if (std::max(from.column, part <= Part::b ? from.row : 0) >= active_.end) return;
        phase_.send(owners_.of(part, from), owners_.of(part, to), messages, waves_ * length * entry_bytes);
        phase_.send(owners_.of(part, to), owners_.of(part, from), 1, waves_ * length * entry_bytes);
    }

    void publish(Side side, Index s, int maker) {
        const double room = real(layout_.tile / batch_.pitch + 1) * real(batch_.width - 1);
        for (int rank = 0; rank < owners_.processes() && !batch_.sequences(s).empty(); ++rank) {
            if (rank == maker || !owners_.needs(rank, side, s)) continue;
            phase_.send(maker, rank, steps_, waves_ * room * rotation_bytes);
            phase_.processes[rank].work[scale] += rotations(s);
        }
    }

    // The chase takes the diagonal tile's right update along. Then the lowest tier of the tile above must
    // follow. The tile above that one is needed a segment later, and the left waves go up the panel
    // meanwhile.
    void climb(Index s) {
        const int of_panel = owners_.of(Part::a, {s, active_.begin});
        Load& diagonal = phase_.processes[owners_.of_diagonal(s)];
        phase_.processes[of_panel].work[factor] += rotations(s);
        diagonal.work[chase] += rotations(s);
        const double beside = rotations(s) * (size(s) / 2 + real(layout_.band));
        diagonal.work[beside_chase] += beside;
        diagonal.work[update_one] -= beside;
        publish(Side::left, s, of_panel);
        publish(Side::right, s, owners_.of_diagonal(s));
        Load up = across_tile(s, layout_.tiers());
        up.work[chase] += rotations(s);
        up.work[update_one] += beside;
        phase_.path.add(up);
        phase_.rivals[0].add(up, 0.5);
        for (Load& rival : phase_.rivals) rival.add(across_tile(s, 1));
        phase_.rivals[1].work[factor] += rotations(s);
    }

    // The first sweep goes down the diagonal, and the right update comes back along the first row of tiles.
    // The left update goes up the last column, and holds up the group after the next.
    void sweep(Index s) {
        const int owner = owners_.of_diagonal(s);
        const double above = real(held(s).begin - batch_.top()) + size(s) / 2;
        const double unblocked = std::clamp(above, 0.0, real((group_sweeps - 1) * layout_.band) / 2);
        Load& diagonal = phase_.processes[owner];
        diagonal.work[generate] += rotations(s);
        const double beside = rotations(s) * (2 * unblocked + 4 * real(layout_.band));
        diagonal.work[beside_generate] += beside;
        diagonal.work[update_two] -= beside;
        for (const Side side : {Side::left, Side::right}) publish(side, s, owner);
        if (s > active_.begin) {
            phase_.send(owners_.of_diagonal(s - 1), owner, waves_,
                        waves_ * real(layout_.band) * rotation_bytes);
            phase_.send(owner, owners_.of_diagonal(s - 1), 2 * waves_, 0);
        }
        Load round = across_tile(s, tiers_of(Part::a, {s, s}));
        round.add(leg(generate, rotations(s) / group_sweeps, steps_, 0));
        phase_.path.add(round);
        phase_.rivals[0].add(round, 0.5);
        phase_.rivals[0].add(across_tile(s, 1), 0.5);
    }

    void update(Part part, At at) {
        const auto [i, j] = at;
        const bool is_full = is_first_ && part == Part::a;
        const double done = j == active_.begin ? real(batch_.column - held(j).begin) + waves_ / 2 : 0;
        // On the diagonal, the two sides together reach across the tile once, and across A's band.
        const double across = size(i) + (part == Part::a ? 2 * real(layout_.band) : 0);
        const double pairs = is_full || i < j ? rotations(j) * size(i) + rotations(i) * (size(j) - done)
                                              : (i == j ? rotations(j) * across : 0);
        phase_.processes[owners_.of(part, at)].work[is_first_ ? update_one : update_two] += pairs;
        // Under the diagonal only B's corner moves, and in stage two the sweeps bring what is near it.
        lend(part, {i, j + 1}, at, is_first_ || i <= j ? steps_ * real(tiers_of(part, at)) : 0, size(i));
        if (is_full || i <= j) lend(part, {i + 1, j}, at, steps_, size(j));
    }

    // In stage one, a row of the identity has spread by one column for each wave.
    void replay_on(Part part, At at) {
        const Range rows = layout_.rows_of(part, at.row);
        const double spread = real(rows.begin + rows.end) / 2 + real(batch_.top() - held(at.column).begin);
        const double share =
            is_first_ && part >= Part::q ? std::clamp(spread / size(at.column), 0.0, 1.0) : 1;
        phase_.processes[owners_.of(part, at)].work[replay] +=
            rotations(at.column) * real(rows.size()) * share;
        lend(part, {at.row, at.column + 1}, at, 1, real(rows.size()));
    }

    Batch batch_;
    const Layout& layout_;
    const Owners& owners_;
    bool is_first_;
    Range active_;
    double waves_;
    double steps_;
    Phase phase_;
};

double seconds_of_work(const Load& load, const Machine& machine) {
    return std::inner_product(load.work.begin(), load.work.end(), machine.work.begin(), 0.0);
}

double seconds_along(const Load& path, const Machine& machine) {
    return seconds_of_work(path, machine) + path.messages * machine.hop +
           path.bytes * (machine.byte + 2 * machine.copied_byte);
}

}  // namespace

void Load::add(const Load& other, double times) {
    for (int kind = 0; kind < works; ++kind) work[kind] += times * other.work[kind];
    for (double Load::*part :
         {&Load::messages, &Load::bytes, &Load::messages_received, &Load::bytes_received})
        this->*part += times * other.*part;
}

double Load::flops() const {
    return 6 * std::accumulate(work.begin() + update_one, work.begin() + qr_panel, 0.0) +
           std::accumulate(work.begin() + qr_panel, work.end(), 0.0);
}

void Phase::send(int from, int to, double messages, double bytes) {
    if (from != to) add_messages(processes[from], processes[to], messages, bytes);
}

// Nearly all entries change their process. In each round, a few columns go between those who have them and
// one team.
Phase copies_of(double matrices, const Deal& columns, const Layout& layout, const Owners& owners) {
    const double processes = owners.processes();
    const double bytes =
        matrices * abs_squared(real(owners.problem().order)) * entry_bytes * (processes - 1) / processes;
    const double senders =
        std::min(processes, processes / columns.processes * real(ceil_div(layout.tile, columns.block)));
    const double messages = matrices * real(layout.segments()) * senders * processes / owners.teams();
    Phase phase{SolvePhase::prepare, std::vector<Load>(owners.processes())};
    for (Load& load : phase.processes) add_messages(load, load, messages / processes, bytes / processes);
    phase.path.bytes = bytes * owners.teams() / processes;
    return phase;
}

std::vector<Phase> reduction_phases(const Layout& layout, const Owners& owners) {
    std::vector<Phase> phases;
    for (const bool is_first : {true, false}) {
        for (Batch batch = is_first ? Batch::of_stage_one(layout) : Batch::of_stage_two(layout);
             batch.waves() > 0; batch = batch.next())
            phases.push_back(BatchModel(batch, owners, is_first).phase());
    }
    return phases;
}

Load total_of(const std::vector<Phase>& phases) {
    Load total;
    for (const Phase& phase : phases) {
        for (const Load& load : phase.processes) total.add(load);
    }
    return total;
}

Prediction predict(std::span<const Phase> phases, const Machine& machine) {
    Prediction result;
    for (const Phase& phase : phases) {
        double busiest = 0;
        for (Load load : phase.processes) {
            const double traffic = (load.messages + load.messages_received) * machine.message +
                                   (load.bytes + load.bytes_received) * machine.copied_byte;
            busiest = std::max({busiest, seconds_of_work(load, machine) + traffic,
                                std::max(load.bytes, load.bytes_received) * machine.byte});
            load.work[scale] = load.work[adoption] = load.work[walk] = 0;
            result.computing += seconds_of_work(load, machine);
        }
        double path = seconds_along(phase.path, machine);
        for (const Load& rival : phase.rivals) path = std::max(path, seconds_along(rival, machine));
        result.path += path;
        result.busiest += busiest;
        result.overlapped += std::max(path, busiest);
        result.in_turn += path + busiest;
    }
    return result;
}

}  // namespace hesstri::timing
