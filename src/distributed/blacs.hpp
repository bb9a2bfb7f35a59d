// What we ask of the BLACS and of ScaLAPACK.
#pragma once

#include <mpi.h>

#include <string_view>

namespace hesstri::distributed {

// A process's place in a grid. All are -1 outside it, or if the context is none.
struct GridPlace {
    int rows = -1;
    int columns = -1;
    int row = -1;
    int column = -1;

    [[nodiscard]] bool is_inside() const { return row >= 0 && column >= 0; }
    // In our own communicator, whatever the grid's order.
    [[nodiscard]] int rank() const { return row * columns + column; }
};

GridPlace place_in(int context);

// The BLACS's own, for a process inside the grid. Nothing may be sent on it.
MPI_Comm communicator_of(int context);

void tell_pxerbla(int context, std::string_view routine, int position);

}  // namespace hesstri::distributed
