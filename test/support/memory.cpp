#include "support/memory.hpp"

// NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming): the linker's names
extern "C" {
void* __real_malloc(std::size_t bytes);
void* __real__Znwm(std::size_t bytes);
void* __wrap_malloc(std::size_t bytes) {
    using namespace hesstri::testing;
    return allocations++ == failing_allocation || malloc_fails ? nullptr : __real_malloc(bytes);
}
void* __wrap__Znwm(std::size_t bytes) {
    using namespace hesstri::testing;
    if (allocations++ == failing_allocation) throw std::bad_alloc();
    return __real__Znwm(bytes);
}
}
// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming)
