#include "distributed/communicator.hpp"

#include <sched.h>

namespace hesstri::distributed {

Communicator::Communicator(int context, GridPlace place) : place_(place) {
    check(MPI_Comm_split(communicator_of(context), 0, place.rank(), &handle_));
}

Communicator::~Communicator() {
    if (handle_ != MPI_COMM_NULL) MPI_Comm_free(&handle_);
}

// NOLINTBEGIN(clang-analyzer-optin.mpi.MPI-Checker): it knows only MPI_Wait
void Communicator::combine(void* values, std::size_t count, MPI_Datatype type, MPI_Op operation) const {
    if (has_failed()) return;
    MPI_Request request = MPI_REQUEST_NULL;
    check(MPI_Iallreduce(MPI_IN_PLACE, values, static_cast<int>(count), type, operation, handle_, &request));
    wait(request);
}

void Communicator::add_up_on_first(void* values, std::size_t count, MPI_Datatype type) const {
    if (has_failed()) return;
    MPI_Request request = MPI_REQUEST_NULL;
    check(MPI_Ireduce(rank() == 0 ? MPI_IN_PLACE : values, rank() == 0 ? values : nullptr,
                      static_cast<int>(count), type, MPI_SUM, 0, handle_, &request));
    wait(request);
}

void Communicator::broadcast_from(int root, std::span<std::byte> bytes) const {
    if (has_failed()) return;
    MPI_Request request = MPI_REQUEST_NULL;
    check(MPI_Ibcast(bytes.data(), static_cast<int>(bytes.size()), MPI_BYTE, root, handle_, &request));
    wait(request);
}

// The send is synchronous, so no process can run ahead and fill another's memory.
void Communicator::hand(int from, int to, std::span<std::byte> bytes) const {
    if (has_failed() || from == to || (rank() != from && rank() != to)) return;
    MPI_Request request = MPI_REQUEST_NULL;
    const auto count = static_cast<int>(bytes.size());
    check(rank() == from ? MPI_Issend(bytes.data(), count, MPI_BYTE, to, 0, handle_, &request)
                         : MPI_Irecv(bytes.data(), count, MPI_BYTE, from, 0, handle_, &request));
    wait_for({&request, 1});
}

void Communicator::merge_bytes(std::span<std::byte> bytes) const {
    combine(bytes.data(), bytes.size(), MPI_BYTE, MPI_BOR);
}

double Communicator::greatest(double value) const {
    maximize(std::span(&value, 1));
    return value;
}

int Communicator::merge_on_this_machine(std::span<std::byte> bytes) const {
    MPI_Comm machine = MPI_COMM_NULL;
    int count = 1;
    if (!has_failed()) check(MPI_Comm_split_type(handle_, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine));
    if (has_failed()) return count;
    MPI_Request request = MPI_REQUEST_NULL;
    check(MPI_Comm_size(machine, &count));
    check(MPI_Iallreduce(MPI_IN_PLACE, bytes.data(), static_cast<int>(bytes.size()), MPI_BYTE, MPI_BOR,
                         machine, &request));
    wait(request);
    check(MPI_Comm_free(&machine));
    return count;
}

// NOLINTEND(clang-analyzer-optin.mpi.MPI-Checker)

void Communicator::wait(MPI_Request& request) const {
    for (int is_done = 0; !has_failed(); sched_yield()) {
        check(MPI_Test(&request, &is_done, MPI_STATUS_IGNORE));
        if (is_done != 0) return;
    }
}

void Communicator::wait_for(std::span<MPI_Request> requests) const {
    for (MPI_Request& request : requests) wait(request);
    if (has_failed()) abandon(requests);
}

void abandon(std::span<MPI_Request> requests) {
    for (MPI_Request& request : requests) {
        if (request != MPI_REQUEST_NULL) MPI_Cancel(&request);
        if (request != MPI_REQUEST_NULL) MPI_Request_free(&request);
    }
}

bool allows_threads() {
    int level = MPI_THREAD_SINGLE;
    return MPI_Query_thread(&level) == MPI_SUCCESS && level >= MPI_THREAD_FUNNELED;
}

}  // namespace hesstri::distributed
