// A thread's rounding mode, traps and handling of subnormal numbers. libm has functions for those, but a host
// need not have libm.
#pragma once

#include <cstdint>

namespace hesstri {

#if defined(__x86_64__)
constexpr bool can_copy_floating_point_modes = true;
inline std::uint64_t floating_point_modes() { return __builtin_ia32_stmxcsr(); }
inline void set_floating_point_modes(std::uint64_t modes) {
    __builtin_ia32_ldmxcsr(static_cast<unsigned>(modes));
}
#elif defined(__aarch64__)
constexpr bool can_copy_floating_point_modes = true;
inline std::uint64_t floating_point_modes() {
    std::uint64_t modes = 0;
    asm volatile("mrs %0, fpcr" : "=r"(modes));
    return modes;
}
inline void set_floating_point_modes(std::uint64_t modes) {
    asm volatile("msr fpcr, %0" : : "r"(modes) : "memory");
}
#else
constexpr bool can_copy_floating_point_modes = false;
inline std::uint64_t floating_point_modes() { return 0; }
inline void set_floating_point_modes(std::uint64_t /*modes*/) {}
#endif

}  // namespace hesstri
