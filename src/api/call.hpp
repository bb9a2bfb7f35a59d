// What the reduction's entry points share: the arguments of xGGHD3, their checks, and the call itself.
#pragma once

#include <string_view>

#include "api/invocation.hpp"
#include "reduce/reduce.hpp"

namespace hesstri {

enum class Routine {
    whole,      // xGGHRD2
    stage_one,  // xGGHRR
    stage_two,  // xGHTRD
};

// In Fortran's terms.
template <class T>
struct Arguments {
    Routine routine;
    char compq;
    char compz;
    Index n;
    Index ilo;
    Index ihi;
    Index r;  // 1 for the whole reduction, which has no such argument
    T* a;
    Index lda;
    T* b;
    Index ldb;
    T* q;
    Index ldq;
    T* z;
    Index ldz;
    Caller caller{};

    // The subdiagonals of A that count on entry, and that are left on exit.
    [[nodiscard]] Index band() const { return routine == Routine::stage_two ? std::min(r, n) : n; }
    [[nodiscard]] Index target_band() const { return routine == Routine::stage_one ? std::min(r, n) : 1; }

    // Returns INFO.
    Index from_c(Invocation& call, int layout) const;
};

// Positions in xGGHD3's argument list.
enum class Argument { compq = 1, compz, n, ilo, ihi, a, lda, b, ldb, q, ldq, z, ldz, work, lwork };

// Where R is an argument, it stands before A.
constexpr int position_of(Argument argument, Routine routine) {
    return static_cast<int>(argument) + (routine != Routine::whole && argument >= Argument::a ? 1 : 0);
}

// The position of the first bad argument up to LDZ, or 0.
template <class T>
int first_bad_argument(const Arguments<T>& arguments);

// Carries out a call whose arguments are good.
template <class T>
Report execute(std::string_view name, const Arguments<T>& arguments, const Settings& settings,
               std::span<std::byte> workspace);

// The workspace for a call whose arguments are good. Reads no matrix.
template <class T>
Index queried_bytes(const Arguments<T>& arguments);

// A whole call by Fortran's convention. Returns INFO. The report is for timing/.
template <class T>
int call_with_workspace(std::string_view name, const Arguments<T>& arguments, T* work, Index lwork,
                        const Settings& settings = read_settings(), Report* report = nullptr);

// The same for a routine without WORK and LWORK.
template <class T>
int call_without_workspace(std::string_view name, const Arguments<T>& arguments,
                           const Settings& settings = read_settings());

}  // namespace hesstri
