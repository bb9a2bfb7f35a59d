// Reads square matrices in the Matrix Market format.
#pragma once

#include <istream>
#include <stdexcept>
#include <string>

#include "support/dense.hpp"

namespace hesstri::support {

// what() reads "file:line: cause".
struct ReadError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

// Both triangles are spelt out, and entries at the same place add up.
struct MarketMatrix {
    struct Entry {
        Index row;
        Index column;
        std::complex<double> value;
    };
    std::string name;
    Index size_line = 0;
    Index order = 0;
    bool is_complex = false;
    std::vector<Entry> entries;
};

// The largest order at which a pencil and the copies that a run makes of it fit in this machine.
Index largest_order_in_memory();

MarketMatrix read_market(std::istream& input, const std::string& name, Index largest_order);
MarketMatrix read_market(const std::string& path);

// With B made triangular, unless it `keeps_b`. Throws ReadError if the orders differ or T cannot hold the
// entries.
template <class T>
Pair<T> market_pencil(const MarketMatrix& a, const MarketMatrix& b, bool keeps_b = false);

}  // namespace hesstri::support
