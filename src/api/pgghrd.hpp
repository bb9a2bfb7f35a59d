// PxGGHRD2: its arguments, and the call itself.
#pragma once

#include "api/descriptors.hpp"
#include "api/invocation.hpp"
#include "distributed/reduce.hpp"

namespace hesstri {

template <class T>
struct Pgghrd {
    char compq;
    char compz;
    int n;
    int ilo;
    int ihi;
    distributed::PerPart<T*> matrices;
    distributed::PerPart<const int*> descriptors;
    T* work;
    int lwork;

    // For timing and tests: it may change what the call works with, once the arguments are checked.
    void (*adjust)(distributed::ProcessResources<T>&) = nullptr;
    // Afterwards.
    distributed::Report report{};

    // Returns INFO.
    int run(Invocation& call);
};

}  // namespace hesstri
