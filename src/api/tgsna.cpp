#include "api/tgsna.hpp"

#include "api/vector_operands.hpp"
#include "core/blocks.hpp"
#include "eigenvectors/condition.hpp"

namespace hesstri {
namespace {

enum Position { job = 1, howmny, select, n, a, lda, b, ldb, vl, ldvl, vr, ldvr, s, dif, mm, m, work, lwork };

template <class T>
bool wants(const Tgsna<T>& x, char letter) {
    return is_job(x.job, letter) || is_job(x.job, 'B');
}

// Those that can be told without reading a matrix. The vectors are so far apart at least.
template <class T>
int first_bad_size(const Tgsna<T>& x, Index distance) {
    if (!is_one_of(x.job, "EVB")) return job;
    if (!is_one_of(x.howmny, "AS")) return howmny;
    if (x.n < 0) return n;
    if (x.lda < std::max<Index>(1, x.n)) return lda;
    if (x.ldb < std::max<Index>(1, x.n)) return ldb;
    if (wants(x, 'E') && x.ldvl < distance) return ldvl;
    if (wants(x, 'E') && x.ldvr < distance) return ldvr;
    return 0;
}

template <class T>
std::array<MatrixView<T>, 4> matrices_of(const Tgsna<T>& x, int layout, Index columns) {
    return {view_of(x.a, x.n, x.lda), view_of(x.b, x.n, x.ldb),
            vectors_in(layout, x.vl, x.n, wants(x, 'E') ? columns : 0, x.ldvl),
            vectors_in(layout, x.vr, x.n, wants(x, 'E') ? columns : 0, x.ldvr)};
}

template <class T>
Selection selection_of(const Invocation& call, const Tgsna<T>& x) {
    return {is_job(x.howmny, 'S') ? x.select : nullptr, call.caller.wide, {0, x.n}};
}

// Stores M.
template <class T>
bool has_room_for_results(const Invocation& call, const Tgsna<T>& x) {
    const Index count = count_selected(view_of(x.a, x.n, x.lda), selection_of(call, x));
    store_integer(call.caller, x.m, count);
    return x.mm >= count;
}

// `work` may be null.
template <class T>
Index execute(Invocation& call, const Tgsna<T>& x, T* work, Index length) {
    const auto [s_part, p_part, left, right] = matrices_of(x, column_major, load_integer(call.caller, x.m));
    const ConditionProblem<T> problem{{s_part, p_part, selection_of(call, x), left, right, false},
                                      wants(x, 'E') ? x.s : nullptr,
                                      wants(x, 'V') ? x.dif : nullptr};
    return call.run<T>(
        x.n, std::max({x.lda, x.ldb, x.ldvl, x.ldvr}), bytes_of(work, length),
        [&](Resources& resources) { return find_conditions(problem, work, resources) ? 0 : no_work_memory; });
}

}  // namespace

template <class T>
Index Tgsna<T>::from_fortran(Invocation& call, T* work, Index lwork) const {
    if (const int bad = first_bad_size(*this, n); bad != 0) return call.reject(bad);
    if (!has_room_for_results(call, *this)) return call.reject(Position::mm);
    // xTGSNA's.
    const Index least =
        n == 0 ? 1 : (!wants(*this, 'V') ? n : (is_complex<T> ? 2 * n * n : 2 * n * (n + 2) + 16));
    if (lwork < least && lwork != -1) return call.reject(Position::lwork);
    const Index info = lwork == -1 ? 0 : execute(call, *this, work, lwork);
    work[0] = work_length<T>(0, call.caller.wide, least);
    return info;
}

template <class T>
Index Tgsna<T>::from_c(Invocation& call, int layout) const {
    const int bad = first_bad_size(*this, layout == row_major ? mm : n);
    const std::array<MatrixView<T>, 4> given = matrices_of(*this, layout, mm);
    if (const int result = check_from_c<T>(call, layout, bad,
                                           {{Position::a, given[0], is_complex<T> ? 0 : 1},
                                            {Position::b, given[1], 0},
                                            {Position::vl, given[2], n},
                                            {Position::vr, given[3], n}},
                                           {{Position::select, select, is_job(howmny, 'S') && n > 0},
                                            {Position::s, s, wants(*this, 'E') && n > 0},
                                            {Position::dif, dif, wants(*this, 'V') && n > 0},
                                            {Position::m, m}});
        result != 0)
        return result;
    const auto run = [&](const Tgsna& x) {
        return has_room_for_results(call, x) ? execute<T>(call, x, nullptr, 0)
                                             : call.reject(Position::mm + 1);
    };
    if (layout != row_major) return run(*this);
    const ColumnMajorCopies<T> copies(given, 4);
    if (!copies) return no_layout_memory;
    const Index ld = copies.ld();
    return run(
        {job, howmny, select, n, copies[0], ld, copies[1], ld, copies[2], ld, copies[3], ld, s, dif, mm, m});
}

#define INSTANTIATE(T) template struct Tgsna<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
