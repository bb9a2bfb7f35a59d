// The linker sends the library's calls of introduce_bulge here. ../CMakeLists.txt lists the same symbols.
#include "qz/bulge_budget.hpp"

#include "qz/bulge.hpp"

namespace hesstri::testing {

#define SYMBOL(type, again) \
    "_ZN7hesstri15introduce_bulgeI" type "EEvRNS_9UnblockedIT_EEllRKSt5arrayI" again "Lm3EE"

#define WRAP(T, symbol)                                                                                   \
    void real_bulge(Unblocked<T>&, Index, Index, const std::array<T, 3>&) asm("__real_" symbol);          \
    void wrapped_bulge(Unblocked<T>&, Index, Index, const std::array<T, 3>&) asm("__wrap_" symbol);       \
    void wrapped_bulge(Unblocked<T>& pencil, Index first, Index degree, const std::array<T, 3>& column) { \
        if (BulgeBudget::grants_one()) real_bulge(pencil, first, degree, column);                         \
    }

HESSTRI_IF_S(WRAP(float, SYMBOL("f", "S2_")))
HESSTRI_IF_D(WRAP(double, SYMBOL("d", "S2_")))
HESSTRI_IF_C(WRAP(std::complex<float>, SYMBOL("St7complexIfE", "S4_")))
HESSTRI_IF_Z(WRAP(std::complex<double>, SYMBOL("St7complexIdE", "S4_")))

}  // namespace hesstri::testing
