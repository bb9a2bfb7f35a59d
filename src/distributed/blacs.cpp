#include "distributed/blacs.hpp"

// ScaLAPACK has no header.
extern "C" {
// NOLINTBEGIN(readability-identifier-naming)
void Cblacs_gridinfo(int context, int* rows, int* columns, int* row, int* column);
void Cblacs_get(int context, int what, int* value);
MPI_Comm Cblacs2sys_handle(int handle);
// NOLINTEND(readability-identifier-naming)
void pxerbla_(const int* context, const char* routine, const int* position, std::size_t length);
}

namespace hesstri::distributed {

GridPlace place_in(int context) {
    GridPlace place;
    Cblacs_gridinfo(context, &place.rows, &place.columns, &place.row, &place.column);
    return place;
}

MPI_Comm communicator_of(int context) {
    constexpr int system_context_of_grid = 10;
    int handle = -1;
    Cblacs_get(context, system_context_of_grid, &handle);
    return Cblacs2sys_handle(handle);
}

void tell_pxerbla(int context, std::string_view routine, int position) {
    pxerbla_(&context, routine.data(), &position, routine.size());
}

}  // namespace hesstri::distributed
