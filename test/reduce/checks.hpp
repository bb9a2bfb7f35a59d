// One call of the public interface, held against its whole contract.
#pragma once

#include <string>

#include "support/calls.hpp"

namespace hesstri::testing {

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
};

std::string describe(const Case& c);

struct Verdict {
    double ratio = 0;
    std::string fault;  // empty if all is well
};

Verdict check(const Case& c);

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
