// Typed calls of the public entry points.
#pragma once

#include "hesstri.h"
#include "support/calls.hpp"
#include "support/pencils.hpp"

namespace hesstri::testing {

using namespace support;

constexpr std::array<Routine, 3> all_routines = {Routine::whole, Routine::stage_one, Routine::stage_two};
constexpr std::array<std::string_view, 3> all_methods = {"two-stage", "two-stage-rotations", "rotations"};

inline std::string name_of(Routine routine) {
    return std::array{"gghrd2", "gghrr", "ghtrd"}[static_cast<std::size_t>(routine)];
}

inline std::vector<std::string_view> available_kernel_sets() {
    std::vector<std::string_view> names;
    for (std::size_t i = 0; i < kernel_set_names.size(); ++i) {
        if (is_available(static_cast<KernelSet>(i))) names.push_back(kernel_set_names[i]);
    }
    return names;
}

// Returns INFO.
template <class T>
Int call_fortran(const Arguments<T>& x, T* work, Int lwork) {
    Int info = 99;
    const auto ref = [](Index value) { return std::array{static_cast<Int>(value)}; };
    const auto call = [&](auto* routine, auto... r) {
        routine(&x.compq, &x.compz, ref(x.n).data(), ref(x.ilo).data(), ref(x.ihi).data(), ref(r).data()...,
                x.a, ref(x.lda).data(), x.b, ref(x.ldb).data(), x.q, ref(x.ldq).data(), x.z,
                ref(x.ldz).data(), work, &lwork, &info);
    };
    if (x.routine == Routine::whole) call(pick<T>(sgghrd2_, dgghrd2_, cgghrd2_, zgghrd2_));
    if (x.routine == Routine::stage_one) call(pick<T>(sgghrr_, dgghrr_, cgghrr_, zgghrr_), x.r);
    if (x.routine == Routine::stage_two) call(pick<T>(sghtrd_, dghtrd_, cghtrd_, zghtrd_), x.r);
    return info;
}

// With LWORK = 1.
template <class T>
Int call_fortran(const Arguments<T>& x) {
    T work{};
    return call_fortran(x, &work, 1);
}

template <class T>
Decomposition<T> reduced(const Pair<T>& pencil, char job = 'I') {
    Decomposition<T> d = Decomposition<T>::trivial(pencil);
    if (call_fortran(arguments_for(d, job, job)) != 0)
        throw std::runtime_error("xGGHRD2 rejected its arguments");
    return d;
}

template <class T>
Decomposition<T> transposed(Decomposition<T> d) {
    for (Matrix<T>* m : {&d.a, &d.b, &d.q, &d.z}) {
        for (Index j = 0; j < m->order(); ++j) {
            for (Index i = 0; i < j; ++i) std::swap((*m)(i, j), (*m)(j, i));
        }
    }
    return d;
}

template <class T>
bool same_bits(const Matrix<T>& x, const Matrix<T>& y) {
    return std::ranges::equal(std::as_bytes(std::span(x.entries())), std::as_bytes(std::span(y.entries())));
}

template <class T>
bool same_bits(const Decomposition<T>& x, const Decomposition<T>& y) {
    return same_bits(x.a, y.a) && same_bits(x.b, y.b) && same_bits(x.q, y.q) && same_bits(x.z, y.z);
}

}  // namespace hesstri::testing
