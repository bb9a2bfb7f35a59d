// A BLACS grid and its matrices, as a caller has them. For the tests and the timing program.
#pragma once

#include <mpi.h>
#include <unistd.h>

#include "api/grid_routines.hpp"
#include "support/dense.hpp"

extern "C" {
// NOLINTBEGIN(readability-identifier-naming)
void Cblacs_get(int context, int what, int* value);
void Cblacs_gridinit(int* context, const char* order, int rows, int columns);
void Cblacs_gridexit(int context);
// NOLINTEND(readability-identifier-naming)
int numroc_(const int& n, const int& block, const int& process, const int& source, const int& processes);
int indxl2g_(const int& local, const int& block, const int& process, const int& source, const int& processes);
}

namespace hesstri::support {

inline int world_rank() {
    int rank = 0;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    return rank;
}

inline int world_size() {
    int size = 0;
    MPI_Comm_size(MPI_COMM_WORLD, &size);
    return size;
}

// A barrier that leaves the cores to those who still work.
inline void sleep_until_all_are_here() {
    MPI_Request request = MPI_REQUEST_NULL;
    MPI_Ibarrier(MPI_COMM_WORLD, &request);
    for (int is_done = 0, naps = 0;
         MPI_Test(&request, &is_done, MPI_STATUS_IGNORE) == MPI_SUCCESS && is_done == 0;)
        usleep(++naps < 100 ? 50 : 2000);
}

// Of the first processes of the world. All of the world must make it.
class ProcessGrid {
public:
    ProcessGrid(Index rows, Index columns, char order = 'R') {
        Cblacs_get(-1, 0, &context_);
        Cblacs_gridinit(&context_, &order, static_cast<int>(rows), static_cast<int>(columns));
        place_ = distributed::place_in(context_);
    }
    ~ProcessGrid() {
        if (place_.is_inside()) Cblacs_gridexit(context_);
    }
    ProcessGrid(const ProcessGrid&) = delete;
    ProcessGrid& operator=(const ProcessGrid&) = delete;

    [[nodiscard]] int context() const { return context_; }
    [[nodiscard]] const distributed::GridPlace& place() const { return place_; }

private:
    int context_ = -1;
    distributed::GridPlace place_;
};

// One process's array. Its indices come from ScaLAPACK's own tools, not from the library's.
template <class T>
class LocalArray {
public:
    // The sources count modulo the grid.
    LocalArray(const ProcessGrid& grid, Index order, Index block, Index row_source = 0,
               Index column_source = 0, Index padding = 0, T fill = T{}) {
        const auto [rows, columns, row, column] = grid.place();
        const auto n = static_cast<int>(order);
        const auto nb = static_cast<int>(block);
        descriptor = {1,
                      grid.context(),
                      n,
                      n,
                      nb,
                      nb,
                      static_cast<int>(row_source % rows),
                      static_cast<int>(column_source % columns),
                      1};
        if (!grid.place().is_inside()) return;
        for (int i = 1, count = numroc_(n, nb, row, descriptor[6], rows); i <= count; ++i)
            rows_.push_back(indxl2g_(i, nb, row, descriptor[6], rows) - 1);
        for (int j = 1, count = numroc_(n, nb, column, descriptor[7], columns); j <= count; ++j)
            columns_.push_back(indxl2g_(j, nb, column, descriptor[7], columns) - 1);
        ld_ = descriptor[8] = static_cast<int>(std::max<Index>(1, std::ssize(rows_) + padding));
        entries.assign(ld_ * columns_.size(), fill);
    }

    // Calls visit(i, j, entry) for its entries in the first so many rows and columns.
    template <class Visit>
    void for_each(Index order, Visit visit) {
        for (std::size_t j = 0; j < columns_.size() && columns_[j] < order; ++j) {
            for (std::size_t i = 0; i < rows_.size() && rows_[i] < order; ++i)
                visit(rows_[i], columns_[j], entries[i + j * ld_]);
        }
    }

    void take_from(MatrixView<T> whole) {
        for_each(whole.rows, [&](Index i, Index j, T& x) { x = whole(i, j); });
    }

    // All of the world must call this. Process 0 gets the whole.
    void gather(MatrixView<T> whole) {
        Matrix<T> own(whole.rows);
        for_each(whole.rows, [&](Index i, Index j, T& x) { own(i, j) = x; });
        MPI_Reduce(world_rank() == 0 ? MPI_IN_PLACE : own.data(), own.data(),
                   static_cast<int>(own.entries().size() * sizeof(T) / sizeof(unsigned)), MPI_UNSIGNED,
                   MPI_BOR, 0, MPI_COMM_WORLD);
        if (world_rank() == 0) copy_matrix(own.view(), whole);
    }

    std::array<int, 9> descriptor{};
    std::vector<T> entries;

private:
    std::vector<Index> rows_;
    std::vector<Index> columns_;
    Index ld_ = 1;
};

enum class GridRoutine { gghrd, hgeqz, ggev, gges };

// Which routine to call, and its arguments beside the matrices.
template <class T>
struct GridRequest {
    GridRoutine routine = GridRoutine::gghrd;
    char option = 'N';  // JOB or SORT
    Eigenvalues<T> values{};
    void (*selctg)() = nullptr;
    int* sdim = nullptr;

    // Inside the library. Returns INFO.
    int run(GridArguments<T>& x) const {
        Invocation call{"a routine on a grid", {}};
        if (routine == GridRoutine::gghrd) return pgghrd(call, x);
        if (routine == GridRoutine::hgeqz) return phgeqz(call, option, x, values);
        return routine == GridRoutine::ggev ? pggev(call, x, values)
                                            : pgges(call, x, {option, selctg, sdim}, values);
    }
};

// For the whole of the pencil, with Q and Z formed and no workspace yet.
template <class T>
GridArguments<T> arguments_for(std::vector<LocalArray<T>>& arrays, Index order) {
    const auto n = static_cast<int>(order);
    GridArguments<T> x{'I', 'I', n, 1, n, {}, {}, nullptr, 1};
    for (std::size_t i = 0; i < 4; ++i) {
        x.matrices.values[i] = arrays[i].entries.data();
        x.descriptors.values[i] = arrays[i].descriptor.data();
    }
    return x;
}

}  // namespace hesstri::support
