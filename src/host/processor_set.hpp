// A set of processors. The C library's own type ends at 1024, and a larger machine refuses it.
#pragma once

#include <pthread.h>
#include <sched.h>

#include <array>
#include <cstring>
#include <span>

namespace hesstri {

class ProcessorSet {
public:
    static constexpr int capacity = 8192;  // Linux has no more

    // Empty if it is not known.
    static ProcessorSet of_this_thread() {
        ProcessorSet set;
        sched_getaffinity(0, sizeof set.parts_, set.parts_.data());
        return set;
    }

    [[nodiscard]] int count() const { return CPU_COUNT_S(sizeof parts_, parts_.data()); }
    void add(int processor) { CPU_SET_S(processor, sizeof parts_, parts_.data()); }
    void remove(int processor) { CPU_CLR_S(processor, sizeof parts_, parts_.data()); }
    [[nodiscard]] std::span<std::byte> bytes() { return std::as_writable_bytes(std::span(parts_)); }

    bool operator==(const ProcessorSet& other) const {
        return CPU_EQUAL_S(sizeof parts_, parts_.data(), other.parts_.data());
    }

    // These do nothing for an empty set.
    void bind_this_thread() const {
        if (count() > 0) sched_setaffinity(0, sizeof parts_, parts_.data());
    }
    void bind(pthread_attr_t& attributes) const {
        if (count() > 0) pthread_attr_setaffinity_np(&attributes, sizeof parts_, parts_.data());
    }

    // Moves this thread off that processor, if it is there and may run elsewhere. It may come back later.
    static void leave(int processor) {
        if (processor < 0 || sched_getcpu() != processor) return;
        const ProcessorSet allowed = of_this_thread();
        ProcessorSet elsewhere = allowed;
        elsewhere.remove(processor);
        elsewhere.bind_this_thread();
        allowed.bind_this_thread();
    }

private:
    std::array<cpu_set_t, capacity / CPU_SETSIZE> parts_{};
};

}  // namespace hesstri
