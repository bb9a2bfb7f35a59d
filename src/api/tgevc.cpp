#include "api/tgevc.hpp"

#include "api/layout.hpp"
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

// Views carry no constness. Nothing writes to S and P.
template <class T>
MatrixView<T> view_of(const T* data, Index order, Index ld) {
    return {const_cast<T*>(data), order, order, ld};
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
void transpose(MatrixView<T> from, MatrixView<T> to) {
    for_each_slice({0, to.rows}, 16, [&](Range rows) {
        for (Index j = 0; j < to.cols; ++j) {
            for (Index i = rows.begin; i < rows.end; ++i) to(i, j) = from(j, i);
        }
    });
}

// S and P are constant and the vectors are not square, so all are copied.
template <class T>
Index execute_row_major(Invocation& call, const Tgevc<T>& x) {
    const Index ld = std::max<Index>(1, x.n);
    const Index width = std::clamp<Index>(x.mm, 0, x.n);
    const std::array<MatrixView<T>, 4> given{view_of(x.s, x.n, x.lds), view_of(x.p, x.n, x.ldp),
                                             MatrixView<T>{x.vl, wants(x, 'L') ? width : 0, x.n, x.ldvl},
                                             MatrixView<T>{x.vr, wants(x, 'R') ? width : 0, x.n, x.ldvr}};
    const Workspace room({}, ld * (2 * ld + given[2].rows + given[3].rows) * Index{sizeof(T)});
    if (room.memory() == nullptr) return no_layout_memory;
    std::array<MatrixView<T>, 4> copies;
    T* next = static_cast<T*>(room.memory());
    for (std::size_t i = 0; i < copies.size(); next += ld * copies[i++].cols) {
        copies[i] = {next, x.n, given[i].rows, ld};
        if (i < 2 || is_job(x.howmny, 'B')) transpose(given[i], copies[i]);
    }
    Index columns = 0;
    const Index info = execute<T>(call,
                                  {x.side, x.howmny, x.select, x.n, copies[0].data, ld, copies[1].data, ld,
                                   copies[2].data, ld, copies[3].data, ld, x.mm, x.m},
                                  nullptr, 1, columns);
    for (std::size_t i = 2; info == 0 && i < copies.size(); ++i)
        transpose(copies[i], given[i].row_slice({0, std::min(columns, given[i].rows)}));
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
    const auto vectors = [&](Position position, char letter, T* data, Index ld) {
        const Index width = wants(*this, letter) ? std::clamp<Index>(mm, 0, std::max<Index>(0, n)) : 0;
        return Operand<T>{
            position,
            layout == row_major ? MatrixView<T>{data, width, n, ld} : MatrixView<T>{data, n, width, ld},
            is_job(howmny, 'B') ? n : Operand<T>::output};
    };
    const int bad = first_bad_size(*this) != 0
                        ? first_bad_size(*this)
                        : (layout == row_major ? first_bad_stride(*this, mm, 0) : first_bad_stride(*this, n));
    if (const int result =
            check_from_c<T>(call, layout, bad,
                            {{Position::s, view_of(s, n, lds), is_complex<T> ? 0 : 1},
                             {Position::p, view_of(p, n, ldp), 0},
                             vectors(Position::vl, 'L', vl, ldvl),
                             vectors(Position::vr, 'R', vr, ldvr)},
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
