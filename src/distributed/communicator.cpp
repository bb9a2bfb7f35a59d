#include "distributed/communicator.hpp"

#include <sched.h>

namespace hesstri::distributed {

Communicator::Communicator(int context, GridPlace place) : place_(place) {
    MPI_Comm_split(communicator_of(context), 0, place.rank(), &handle_);
}

Communicator::~Communicator() { MPI_Comm_free(&handle_); }

void Communicator::combine(void* values, std::size_t count, MPI_Datatype type, MPI_Op operation) const {
    MPI_Request request = MPI_REQUEST_NULL;
    MPI_Iallreduce(MPI_IN_PLACE, values, static_cast<int>(count), type, operation, handle_, &request);
    wait_for({&request, 1});  // NOLINT(clang-analyzer-optin.mpi.MPI-Checker): it knows only MPI_Wait
}

void Communicator::maximize(std::span<double> values) const {
    combine(values.data(), values.size(), MPI_DOUBLE, MPI_MAX);
}

void Communicator::merge_bytes(std::span<std::byte> bytes) const {
    combine(bytes.data(), bytes.size(), MPI_BYTE, MPI_BOR);
}

double Communicator::greatest(double value) const {
    maximize({&value, 1});
    return value;
}

int Communicator::processes_on_this_machine() const {
    MPI_Comm machine = MPI_COMM_NULL;
    MPI_Comm_split_type(handle_, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
    int count = 1;
    MPI_Comm_size(machine, &count);
    MPI_Comm_free(&machine);
    return count;
}

void wait_for(std::span<MPI_Request> requests) {
    for (MPI_Request& request : requests) {
        for (int is_done = 0; MPI_Test(&request, &is_done, MPI_STATUS_IGNORE) == MPI_SUCCESS && is_done == 0;)
            sched_yield();
    }
}

}  // namespace hesstri::distributed
