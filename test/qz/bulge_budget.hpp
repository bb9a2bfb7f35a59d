// Counts the bulges that QZ brings in, and can hold them back. For one thread.
#pragma once

#include <limits>

#include "core/range.hpp"

namespace hesstri::testing {

// While this lives, all bulges after the first `limit` are dropped. Sweeps then change nothing.
class BulgeBudget {
public:
    explicit BulgeBudget(Index limit = std::numeric_limits<Index>::max()) : limit_(limit) { current = this; }
    ~BulgeBudget() { current = nullptr; }
    BulgeBudget(const BulgeBudget&) = delete;
    BulgeBudget& operator=(const BulgeBudget&) = delete;

    [[nodiscard]] Index requests() const { return requests_; }

    static bool grants_one() { return current == nullptr || ++current->requests_ <= current->limit_; }

private:
    static inline BulgeBudget* current = nullptr;
    Index limit_;
    Index requests_ = 0;
};

}  // namespace hesstri::testing
