// What the host and its machine allow a call.
#pragma once

#include <optional>
#include <string_view>

#include "host/openmp.hpp"

namespace hesstri {

// Each takes workspace, however senseless their number.
constexpr int most_threads = 4096;

enum class Threading { automatic, openmp, posix };

constexpr std::array<std::string_view, 3> threading_names = {"auto", "openmp", "posix"};

constexpr std::string_view name_of(std::optional<Threading> used) {
    return used ? threading_names[static_cast<std::size_t>(*used)] : "none";
}

struct Processors {
    int threads = 1;         // to use
    int cores = 1;           // that can be busy at once
    bool is_chosen = false;  // someone has asked for that number of threads
    int quota = 0;           // of the control group, if it has one
    // Where new threads may run. It is wider than the caller's affinity if OpenMP has bound the caller,
    // and empty if it is not known.
    ProcessorSet allowed{};
    OpenMpTeam openmp{};  // if its threads are to be used
};

// Takes some tens of microseconds: it asks the loader and reads files. A number of threads that is `chosen`
// prevails over OpenMP's.
Processors processors_for(const Caller& caller, Threading threading = Threading::automatic, int chosen = 0);

}  // namespace hesstri
