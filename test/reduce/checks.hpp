// One call of the public interface, held against its whole contract.
#pragma once

#include <string>

#include "support/calls.hpp"

namespace hesstri::testing {

// For a routine on a grid. The sources count modulo the grid.
struct Placement {
    Index rows = 0;
    Index columns = 0;
    char order = 'R';
    Index block = 1;
    Index row_source = 0;
    Index column_source = 0;
    Index skew = 0;  // each matrix has so much more than the one before: in its block, sources and size
    std::array<Index, 6> tiles{};  // the members of a distributed::Blocking; zeros leave it to the library
};

struct Case {
    char precision = 'd';
    std::string routine = "gghrd2";  // or gghrr, ghtrd, or stages: gghrr, then ghtrd with 'V'
    Index n = 0;
    Index above = 0;  // ILO - 1
    Index below = 0;  // N - IHI
    Index band = 1;   // the argument R
    Index padding = 0;
    std::string jobs = "II";
    std::string type = "random";
    std::uint64_t seed = 1;
    std::string method = "auto";
    std::string kernels = "auto";
    support::Blocking blocking;
    int threads = 1;
    bool query = false;  // else LWORK = 1
    Placement grid;
};

std::string describe(const Case& c);

struct Verdict {
    double ratio = 0;
    std::string fault;  // empty if all is well
};

Verdict check(const Case& c);

// The same for another routine with xGGHRD2's contract. It returns INFO.
template <class T>
Verdict check_with(const Case& c, support::Int (*routine)(const Case&, const Arguments<T>&));

// What check() asks of a result: `original` has no padding, and `result` has padding_mark in its own.
template <class T>
Verdict judge(const support::Pair<T>& original, const support::Decomposition<T>& result, Index band);

constexpr float padding_mark = -777;

// Sets OpenMP's thread count for as long as it lives.
class ScopedThreads {
public:
    explicit ScopedThreads(int threads);
    ~ScopedThreads();
    ScopedThreads(const ScopedThreads&) = delete;
    ScopedThreads& operator=(const ScopedThreads&) = delete;

private:
    support::ScopedVariable variable_;  // counts where there is no runtime
    [[maybe_unused]] int old_ = 1;
};

}  // namespace hesstri::testing
