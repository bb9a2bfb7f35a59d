#include "api/tgevc.hpp"

#include "api/vector_operands.hpp"
#include "core/blocks.hpp"
#include "eigenvectors/eigenvectors.hpp"

namespace hesstri {
namespace {

enum Position { side = 1, howmny, select, n, s, lds, p, ldp, vl, ldvl, vr, ldvr, mm, m };

template <class T>
bool wants(const Tgevc<T>& x, char letter) {
    return is_job(x.side, letter) || is_job(x.side, 'B');
}

// Those that can be told without reading a matrix.
template <class T>
int first_bad_size(const Tgevc<T>& x) {
    if (!wants(x, 'L') && !wants(x, 'R')) return side;
    if (!is_job(x.howmny, 'A') && !is_job(x.howmny, 'B') && !is_job(x.howmny, 'S')) return howmny;
    if (x.n < 0) return n;
    if (x.lds < std::max<Index>(1, x.n)) return lds;
    if (x.ldp < std::max<Index>(1, x.n)) return ldp;
    return 0;
}

template <class T>
int first_bad_stride(const Tgevc<T>& x, Index length, Index least = 1) {
    if (x.ldvl < least || (wants(x, 'L') && x.ldvl < length)) return ldvl;
    if (x.ldvr < least || (wants(x, 'R') && x.ldvr < length)) return ldvr;
    return 0;
}

template <class T>
int first_bad_form(MatrixView<T> a, MatrixView<T> b) {
    int bad = 0;
    for (Index j = 0; j < a.rows; ++j) {
        if (std::imag(b(j, j)) != 0) bad = p;
        if (block_size_at(a, j, a.rows) == 1) continue;
        if (block_size_at(a, j + 1, a.rows) == 2) return s;
        if (b(j, j) == T{} || b(j + 1, j + 1) == T{} || b(j, j + 1) != T{}) bad = p;
    }
    return bad;
}

// `shift` is added to positions. Sets `columns` once the arguments are good.
template <class T>
Index execute(Invocation& call, const Tgevc<T>& x, T* spare, int shift, Index& columns) {
    VectorProblem<T> problem{view_of(x.s, x.n, x.lds),
                             view_of(x.p, x.n, x.ldp),
                             {is_job(x.howmny, 'S') ? x.select : nullptr, call.caller.wide, {0, x.n}},
                             {},
                             {},
                             is_job(x.howmny, 'B')};
    const Index count = count_selected(problem.s, problem.selection);
    for (const int bad :
         {first_bad_form(problem.s, problem.p), first_bad_stride(x, x.n), x.mm < count ? int{mm} : 0}) {
        if (bad != 0) return call.reject(bad + shift);
    }
    store_integer(call.caller, x.m, count);
    problem.left = {x.vl, x.n, wants(x, 'L') ? count : 0, x.ldvl};
    problem.right = {x.vr, x.n, wants(x, 'R') ? count : 0, x.ldvr};
    if (const Index row = first_real_pair(problem); row >= 0) return row + 1;
    const bool is_done =
        call.run<T>(x.n, std::max({x.lds, x.ldp, x.ldvl, x.ldvr}), {},
                    [&](Resources& resources) { return find_eigenvectors(problem, spare, resources); });
    columns = count;
    return is_done ? 0 : no_work_memory;
}

template <class T>
std::array<MatrixView<T>, 4> matrices_of(const Tgevc<T>& x, int layout) {
    return {view_of(x.s, x.n, x.lds), view_of(x.p, x.n, x.ldp),
            vectors_in(layout, x.vl, x.n, wants(x, 'L') ? x.mm : 0, x.ldvl),
            vectors_in(layout, x.vr, x.n, wants(x, 'R') ? x.mm : 0, x.ldvr)};
}

template <class T>
Index execute_row_major(Invocation& call, const Tgevc<T>& x) {
    const ColumnMajorCopies<T> copies(matrices_of(x, row_major), is_job(x.howmny, 'B') ? 4 : 2);
    if (!copies) return no_layout_memory;
    const Index ld = copies.ld();
    Index columns = 0;
    const Index info = execute<T>(call,
                                  {x.side, x.howmny, x.select, x.n, copies[0], ld, copies[1], ld, copies[2],
                                   ld, copies[3], ld, x.mm, x.m},
                                  nullptr, 1, columns);
    if (info == 0) copies.store_vectors(columns);
    return info;
}

}  // namespace

template <class T>
Index Tgevc<T>::from_fortran(Invocation& call, T* work) const {
    if (const int bad = first_bad_size(*this); bad != 0) return call.reject(bad);
    Index columns = 0;
    return execute(call, *this, work, 0, columns);
}

template <class T>
Index Tgevc<T>::from_c(Invocation& call, int layout) const {
    const std::array<MatrixView<T>, 4> given = matrices_of(*this, layout);
    const Index band = is_job(howmny, 'B') ? n : Operand<T>::output;
    const int bad = first_bad_size(*this) != 0
                        ? first_bad_size(*this)
                        : (layout == row_major ? first_bad_stride(*this, mm, 0) : first_bad_stride(*this, n));
    if (const int result =
            check_from_c<T>(call, layout, bad,
                            {{Position::s, given[0], is_complex<T> ? 0 : 1},
                             {Position::p, given[1], 0},
                             {Position::vl, given[2], band},
                             {Position::vr, given[3], band}},
                            {{Position::select, select, is_job(howmny, 'S') && n > 0}, {Position::m, m}});
        result != 0)
        return result;
    Index columns = 0;
    return layout == row_major ? execute_row_major(call, *this)
                               : execute<T>(call, *this, nullptr, 1, columns);
}

#define INSTANTIATE(T) template struct Tgevc<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
