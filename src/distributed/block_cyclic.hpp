// The caller's matrices, as ScaLAPACK deals them out.
#pragma once

#include <array>

#include "core/matrix.hpp"
#include "distributed/blacs.hpp"

namespace hesstri::distributed {

// Of the rows, or of the columns.
struct Deal {
    // In place of the cycle, for our own layouts. Only owner() then works for another process.
    struct Table {
        int* owners;          // of each block, and one more
        Index* owned_before;  // likewise: how many blocks this process has before it
        Index* owned;         // their numbers
    };

    Index block = 1;
    int source = 0;
    int processes = 1;
    const Table* table = nullptr;

    [[nodiscard]] int owner(Index i) const {
        if (table != nullptr) return table->owners[i / block];
        return static_cast<int>((i / block + source) % processes);
    }
    // How many indices before `end` a process has. That is also the local number of its next one.
    [[nodiscard]] Index count(int process, Index end) const {
        if (table != nullptr)
            return table->owned_before[end / block] * block + (owner(end) == process ? end % block : 0);
        const Index cycle = block * processes;
        return end / cycle * block + std::clamp<Index>(end % cycle - first(process), 0, block);
    }
    [[nodiscard]] Range local(int process, Range indices) const {
        return {count(process, indices.begin), count(process, indices.end)};
    }
    [[nodiscard]] Index global(int process, Index local) const {
        if (table != nullptr) return table->owned[local / block] * block + local % block;
        return local / block * block * processes + first(process) + local % block;
    }

private:
    [[nodiscard]] Index first(int process) const {
        return (process - source + processes) % processes * block;
    }
};

struct BlockCyclic {
    Deal rows;
    Deal columns;

    [[nodiscard]] Index entries(int rank, Index order) const {
        return rows.count(rank / columns.processes, order) * columns.count(rank % columns.processes, order);
    }
};

enum class Part { a, b, q, z };
constexpr std::array<Part, 4> all_parts = {Part::a, Part::b, Part::q, Part::z};

// One for each of A, B, Q and Z.
template <class Value>
struct PerPart {
    std::array<Value, 4> values;

    Value& operator[](Part part) { return values[static_cast<std::size_t>(part)]; }
    const Value& operator[](Part part) const { return values[static_cast<std::size_t>(part)]; }
};

enum class Job { none, set, update };

// PxGGHRD2, PxHGEQZ2, or a driver.
enum class Task { reduction, qz, solve };

// What all processes know of a call.
struct Problem {
    Index order = 0;
    Range active;
    PerPart<Job> jobs{};
    PerPart<BlockCyclic> layouts;
    Task task = Task::reduction;

    [[nodiscard]] Index entries(int rank) const {
        Index sum = 0;
        for (const Part part : all_parts)
            sum += jobs[part] == Job::none ? 0 : layouts[part].entries(rank, order);
        return sum;
    }
};

// One process's part of a matrix.
template <class T>
struct LocalArray {
    BlockCyclic layout;
    GridPlace place;
    MatrixView<T> local;

    // Calls visit(j, its local entries) for the columns that the process has of these.
    template <class Visit>
    void for_each_column(Range columns, Visit visit) const {
        const Range own = layout.columns.local(place.column, columns);
        for (Index j = own.begin; local.rows > 0 && j < own.end; ++j)
            visit(layout.columns.global(place.column, j), local.column(j));
    }

    // Sets the entries that it has of some rows of column j, which begins at x.
    void fill(T* x, Range rows, T value) const {
        const Range own = local_rows(rows);
        if (!own.empty()) std::fill(x + own.begin, x + own.end, value);
    }

    [[nodiscard]] Range local_rows(Range rows) const { return layout.rows.local(place.row, rows); }
    [[nodiscard]] Index global_row(Index i) const { return layout.rows.global(place.row, i); }
};

}  // namespace hesstri::distributed
