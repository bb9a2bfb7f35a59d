#include "api/hgeqz.hpp"

#include "api/layout.hpp"
#include "qz/qz.hpp"

namespace hesstri {
namespace {

// Positions in the real routines' list. The complex ones have no ALPHAI.
enum Position {
    job = 1,
    compq,
    compz,
    n,
    ilo,
    ihi,
    h,
    ldh,
    t,
    ldt,
    alpha,
    alphai,
    beta,
    q,
    ldq,
    z,
    ldz,
    work,
    lwork
};

template <class T>
constexpr int at(Position position) {
    return position - (is_complex<T> && position > alphai ? 1 : 0);
}

template <class T>
int first_bad_argument(const Hgeqz<T>& x) {
    const auto is_short = [&](Index ld, char comp) { return ld < 1 || (!is_job(comp, 'N') && ld < x.n); };
    if (!is_job(x.job, 'E') && !is_job(x.job, 'S')) return job;
    if (!is_factor_job(x.compq)) return compq;
    if (!is_factor_job(x.compz)) return compz;
    if (x.n < 0) return n;
    if (x.ilo < 1) return ilo;
    if (x.ihi > x.n || x.ihi < x.ilo - 1) return ihi;
    if (x.ldh < x.n) return ldh;
    if (x.ldt < x.n) return ldt;
    if (is_short(x.ldq, x.compq)) return at<T>(ldq);
    if (is_short(x.ldz, x.compz)) return at<T>(ldz);
    return 0;
}

template <class T>
Pencil<T> pencil_of(const Hgeqz<T>& x) {
    return pencil_from(x.n, x.h, x.ldh, x.t, x.ldt, x.compq, x.q, x.ldq, x.compz, x.z, x.ldz,
                       {x.ilo - 1, x.ihi});
}

template <class T>
Index largest_ld(const Hgeqz<T>& x) {
    return std::max({x.ldh, x.ldt, x.ldq, x.ldz});
}

template <class T>
Index execute(Invocation& call, const Hgeqz<T>& x, std::span<std::byte> workspace) {
    return call.run<T>(x.n, largest_ld(x), workspace, [&](Resources& resources) {
        return qz(pencil_of(x), is_job(x.job, 'S'), x.values, resources);
    });
}

}  // namespace

template <class T>
Index Hgeqz<T>::from_fortran(Invocation& call, T* work, Index lwork, bool is_xlaqz0) const {
    const auto reject = [&](int position) {
        return call.reject(position + (is_complex<T> && is_xlaqz0 && position > alpha ? 1 : 0));
    };
    const Index least = std::max<Index>(1, n);
    if (const int bad = first_bad_argument(*this); bad != 0) return reject(bad);
    if (lwork == -1) {
        const Index bytes = call.with_resources<T>(largest_ld(*this), {}, [&](Resources& resources) {
            return qz_workspace_bytes(pencil_of(*this), resources);
        });
        work[0] = work_length<T>(bytes, call.caller.wide, least);
        return 0;
    }
    if (lwork < least) return reject(at<T>(Position::lwork));
    const Index info = execute(call, *this, bytes_of(work, lwork));
    work[0] = work_length<T>(call.usage.workspace_bytes, call.caller.wide, least);
    return info;
}

template <class T>
Index Hgeqz<T>::from_c(Invocation& call, int layout) const {
    using Matrix = Operand<T>;
    return call_from_c<T>(
        call, layout, first_bad_argument(*this),
        {Matrix::square(Position::h, h, n, ldh, 1), Matrix::square(Position::t, t, n, ldt, 0),
         Matrix::factor(at<T>(Position::q), compq, q, n, ldq),
         Matrix::factor(at<T>(Position::z), compz, z, n, ldz)},
        {{alpha, values.alpha, n > 0},
         {alphai, values.imaginary, n > 0 && !is_complex<T>},
         {at<T>(beta), values.beta, n > 0}},
        [&] { return execute(call, *this, {}); });
}

#define INSTANTIATE(T) template struct Hgeqz<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri
