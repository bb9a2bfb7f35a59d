// What all entry points share: the arguments of xGGHD3, their checks, and the call itself.
#pragma once

#include <string_view>

#include "core/lapack.hpp"
#include "reduce/reduce.hpp"

namespace hesstri {

using lapack::Int;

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
    Int n;
    Int ilo;
    Int ihi;
    Int r;  // 1 for the whole reduction, which has no such argument
    T* a;
    Int lda;
    T* b;
    Int ldb;
    T* q;
    Int ldq;
    T* z;
    Int ldz;

    // The subdiagonals of A that count on entry, and that are left on exit.
    [[nodiscard]] Index band() const { return routine == Routine::stage_two ? std::min(r, n) : n; }
    [[nodiscard]] Index target_band() const { return routine == Routine::stage_one ? std::min(r, n) : 1; }
};

// Positions in xGGHD3's argument list.
enum class Argument { compq = 1, compz, n, ilo, ihi, a, lda, b, ldb, q, ldq, z, ldz, work, lwork };

// Where R is an argument, it stands before A.
constexpr Int position_of(Argument argument, Routine routine) {
    return static_cast<Int>(argument) + (routine != Routine::whole && argument >= Argument::a ? 1 : 0);
}

constexpr bool is_job(char job, char letter) { return job == letter || job == letter - 'A' + 'a'; }

// The position of the first bad argument up to LDZ, or 0.
template <class T>
Int first_bad_argument(const Arguments<T>& arguments);

// Tells XERBLA, and returns the value for INFO.
Int reject(std::string_view name, Int position);

// Carries out a call whose arguments are good.
template <class T>
Report execute(std::string_view name, const Arguments<T>& arguments, const Settings& settings,
               std::span<std::byte> workspace);

// A whole call by Fortran's convention. Returns INFO. The report is for timing/.
template <class T>
Int call_with_workspace(std::string_view name, const Arguments<T>& arguments, T* work, Int lwork,
                        Report* report = nullptr);

// The same for a routine without WORK and LWORK.
template <class T>
Int call_without_workspace(std::string_view name, const Arguments<T>& arguments);

}  // namespace hesstri
