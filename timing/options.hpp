// The command line of hesstri-timing.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/range.hpp"

namespace hesstri::timing {

// Every combination of the lists is a case.
struct Options {
    std::vector<std::string> precisions;  // empty: d, or z for complex files
    std::vector<Index> sizes{1000};
    std::vector<Index> threads;
    std::vector<std::string> phases{"reduction"};
    std::vector<std::string> pencils{"random"};
    std::vector<std::string> files;
    std::vector<std::string> jobs{"QZ"};
    std::vector<std::string> methods;
    std::vector<std::string> kernels;
    std::vector<Index> r;
    std::vector<Index> p;
    std::vector<Index> q;
    std::vector<std::string> peers{"gghd3", "gemm", "model", "laqz0", "solve"};
    Index repeat = 0;  // 0: as the size allows
    bool check = true;
    bool csv = false;
    bool summary = false;
    bool help = false;
    std::string eigenvalues;
    std::string trace;
    std::string replay;
    std::vector<Index> cores;
    Index bandwidth = 0;  // GB/s; 0: no limit

    [[nodiscard]] bool has_peer(const std::string& name) const { return std::ranges::count(peers, name) > 0; }
};

// Throws std::invalid_argument with a message for the user.
Options parse_options(std::span<char*> arguments);

extern const char* const usage;

}  // namespace hesstri::timing
