// The processes of one call, and what they do together.
#pragma once

#include <span>

#include "core/range.hpp"
#include "distributed/blacs.hpp"

namespace hesstri::distributed {

// It is a new one, so no message of ours can meet one of the caller's. All of the grid must make it, and
// call the same functions.
class Communicator {
public:
    Communicator(int context, GridPlace place);
    ~Communicator();
    Communicator(const Communicator&) = delete;
    Communicator& operator=(const Communicator&) = delete;

    [[nodiscard]] MPI_Comm handle() const { return handle_; }
    [[nodiscard]] const GridPlace& place() const { return place_; }
    [[nodiscard]] int rank() const { return place_.rank(); }
    [[nodiscard]] int size() const { return place_.rows * place_.columns; }

    // Replaces each value by the greatest that any process has there. None may be NaN.
    void maximize(std::span<double> values) const;
    [[nodiscard]] double greatest(double value) const;
    [[nodiscard]] bool on_all(bool condition) const {
        return greatest(condition ? 0 : 1) == 0 && !has_failed_;
    }

    // For values that only one process has: the others hold zero bits there, and get them.
    template <class Value>
    void merge(std::span<Value> values) const {
        merge_bytes(std::as_writable_bytes(values));
    }
    // From process 0.
    template <class Value>
    void broadcast(Value& value) const {
        const std::span<std::byte> bytes = std::as_writable_bytes(std::span(&value, 1));
        if (rank() > 0) std::ranges::fill(bytes, std::byte{});
        merge_bytes(bytes);
    }

    // Returns how many are on this machine, and gives each of them the bits that any has set.
    [[nodiscard]] int merge_on_this_machine(std::span<std::byte> bytes) const;

    // Takes the result of a call of MPI. After a failure, all that is done together returns at once.
    void check(int result) const { has_failed_ = has_failed_ || result != MPI_SUCCESS; }
    [[nodiscard]] bool has_failed() const { return has_failed_; }

    // For sends and receives. Unlike MPI_Waitall, it lets other processes have the core meanwhile.
    void wait_for(std::span<MPI_Request> requests) const;

private:
    void wait(MPI_Request& request) const;
    void merge_bytes(std::span<std::byte> bytes) const;
    void combine(void* values, std::size_t count, MPI_Datatype type, MPI_Op operation) const;

    GridPlace place_;
    MPI_Comm handle_ = MPI_COMM_NULL;
    mutable bool has_failed_ = false;
};

// Gives up the sends and receives that are still under way.
void abandon(std::span<MPI_Request> requests);

// Whether MPI bears other threads beside the one that calls it.
bool allows_threads();

}  // namespace hesstri::distributed
