// Whether the host's OpenMP can open a parallel region here without hanging or ending the process.
#pragma once

#include <cstddef>

#include "host/openmp.hpp"

namespace hesstri {

// What OMP_STACKSIZE or its like asks for; 0 if none is set.
std::size_t openmp_stack_bytes();

// A large number if it is not known.
int threads_in_process();

bool may_open_region(const OpenMpTeam& team, int threads);

}  // namespace hesstri
