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
    void maximize(std::span<double> values) const { maximize<double>(values); }
    template <class Value>
    void maximize(std::span<Value> values) const {
        combine(values.data(), values.size(), type_of<Value>(), MPI_MAX);
    }
    // Or by their sum, which has the same bits on all.
    template <class Value>
    void add_up(std::span<Value> values) const {
        add_up_on_first(values.data(), values.size(), type_of<Value>());
        broadcast_from(0, std::as_writable_bytes(values));
    }
    [[nodiscard]] double greatest(double value) const;
    [[nodiscard]] bool on_all(bool condition) const {
        return greatest(condition ? 0 : 1) == 0 && !has_failed();
    }

    // For values that only one process has: the others hold zero bits there, and get them.
    template <class Value>
    void merge(std::span<Value> values) const {
        merge_bytes(std::as_writable_bytes(values));
    }
    // From process 0.
    template <class Value>
    void broadcast(Value& value) const {
        broadcast_from(0, std::as_writable_bytes(std::span(&value, 1)));
    }
    void broadcast_from(int root, std::span<std::byte> bytes) const;

    // From one process to the same place on another. On all others it does nothing.
    void hand(int from, int to, std::span<std::byte> bytes) const;

    // Returns how many are on this machine, and gives each of them the bits that any has set.
    [[nodiscard]] int merge_on_this_machine(std::span<std::byte> bytes) const;

    // Takes the result of a call of MPI. After a failure, all that is done together returns at once.
    void check(int result) const {
        if (result != MPI_SUCCESS) fail(mpi_failure);
    }
    // Returns whether all have got their memory. If not, that counts as a failure on all.
    bool all_have(const void* memory) const {
        if (!on_all(memory != nullptr)) fail(lack_of_memory);
        return !has_failed();
    }
    [[nodiscard]] bool has_failed() const { return failure_ != 0; }
    [[nodiscard]] bool lacks_memory() const { return failure_ == lack_of_memory; }
    // For a StopScope, so that tasks and loops end after a failure.
    [[nodiscard]] const volatile int* failure_flag() const { return &failure_; }

    // For sends and receives. Unlike MPI_Waitall, it lets other processes have the core meanwhile.
    void wait_for(std::span<MPI_Request> requests) const;

private:
    static constexpr int mpi_failure = 1;
    static constexpr int lack_of_memory = 2;

    template <class Value>
    static MPI_Datatype type_of() {
        if (std::is_integral_v<Value>) return sizeof(Value) == sizeof(Index) ? MPI_INT64_T : MPI_INT32_T;
        return sizeof(Value) == sizeof(double) ? MPI_DOUBLE : MPI_FLOAT;
    }

    void fail(int why) const {
        if (!has_failed()) __atomic_store_n(&failure_, why, __ATOMIC_RELAXED);
    }
    void wait(MPI_Request& request) const;
    void add_up_on_first(void* values, std::size_t count, MPI_Datatype type) const;
    void merge_bytes(std::span<std::byte> bytes) const;
    void combine(void* values, std::size_t count, MPI_Datatype type, MPI_Op operation) const;

    GridPlace place_;
    MPI_Comm handle_ = MPI_COMM_NULL;
    mutable int failure_ = 0;
};

// Gives up the sends and receives that are still under way.
void abandon(std::span<MPI_Request> requests);

// Whether MPI bears other threads beside the one that calls it.
bool allows_threads();

}  // namespace hesstri::distributed
