#include "support/solver.hpp"

#include "support/lapacke.hpp"

namespace hesstri::support {

template <class T, class... Values>
using Laqz0 = void(const char*, const char*, const char*, const Int*, const Int*, const Int*, T*, const Int*,
                   T*, const Int*, T*, T*, Values..., Int*, Length, Length, Length);
template <class T>
using RealLaqz0 = Laqz0<T, T*, T*, const Int*, T*, const Int*, T*, const Int*, const Int*>;
template <class R, class T = std::complex<R>>
using ComplexLaqz0 = Laqz0<T, T*, const Int*, T*, const Int*, T*, const Int*, R*, const Int*>;
extern "C" {
RealLaqz0<float> slaqz0_;
RealLaqz0<double> dlaqz0_;
ComplexLaqz0<float> claqz0_;
ComplexLaqz0<double> zlaqz0_;
}

namespace {

// An integer for either convention. It lives as long as the call that it is made for.
struct Number {
    Int value;

    explicit Number(Index number) : value(static_cast<Int>(number)) {}
    operator Int() const { return value; }
    operator Int*() { return &value; }
};

// A list of arguments is a function that passes them to another. Tuples take four times as long to compile.
template <class... Items>
auto list(Items... items) {
    return [=](auto next) { return next(items...); };
}

template <class First, class... Rest>
auto joined(First first, Rest... rest) {
    if constexpr (sizeof...(Rest) == 0) {
        return first;
    } else {
        return first([&](auto... head) {
            return joined(rest...)([&](auto... tail) { return list(head..., tail...); });
        });
    }
}

// Calls it with the items of all the lists.
template <class Routine, class... Lists>
auto call_with(Routine* routine, const Lists&... lists) {
    return joined(lists...)([=](auto... items) { return routine(items...); });
}

template <bool Condition, class... Items>
auto only_if(Items... items) {
    if constexpr (Condition) {
        return list(items...);
    } else {
        return list();
    }
}

template <class T>
auto list_of(const Eigenvalues<T>& values) {
    return joined(list(values.alpha), only_if<!is_complex<T>>(values.imaginary), list(values.beta));
}

template <class T>
auto pair_of(T* first, Index first_ld, T* second, Index second_ld) {
    return list(first, Number(first_ld), second, Number(second_ld));
}

template <class T>
auto list_of(const DriverArguments<T>& x) {
    return joined(list(Number(x.n)), pair_of(x.a, x.lda, x.b, x.ldb), list_of(x.values),
                  pair_of(x.left, x.ldleft, x.right, x.ldright));
}

constexpr Length one = 1;

#define OURS(name) pick<T>(s##name##2_, d##name##2_, c##name##2_, z##name##2_)
#define LAPACK(name) pick<T>(s##name##_, d##name##_, c##name##_, z##name##_)
#define FROM_C(name)                                                                              \
    c_routine<T>(&hesstri_s##name##2, &hesstri_d##name##2, name##_for<float>(hesstri_c##name##2), \
                 name##_for<double>(hesstri_z##name##2))

template <class T, class... Routines>
consteval auto* c_routine(Routines*... routines) {
    return pick<T>(routines...);
}

// hesstri.h overloads the complex routines. These take the ones for std::complex.
template <class R, class... Rest>
consteval auto* hgeqz_for(Int (*routine)(int, char, char, char, Int, Int, Int, std::complex<R>*, Rest...)) {
    return routine;
}
template <class R, class... Rest>
consteval auto* tgevc_for(Int (*routine)(int, char, char, const Int*, Int, const std::complex<R>*, Rest...)) {
    return routine;
}
template <class R, class... Rest>
consteval auto* tgsen_for(Int (*routine)(int, Int, Int, Int, const Int*, Int, std::complex<R>*, Rest...)) {
    return routine;
}
template <class R, class... Rest>
consteval auto* tgexc_for(Int (*routine)(int, Int, Int, Int, std::complex<R>*, Rest...)) {
    return routine;
}
template <class R, class... Rest>
consteval auto* ggev_for(Int (*routine)(int, char, char, Int, std::complex<R>*, Rest...)) {
    return routine;
}
template <class R, class Select, class... Rest>
consteval auto* gges_for(Int (*routine)(int, char, char, char, Select, Int, std::complex<R>*, Rest...)) {
    return routine;
}
template <class R, class... Rest>
consteval auto* ggevxx_for(Int (*routine)(int, char, char, char, Int, const std::complex<R>*, Rest...)) {
    return routine;
}
template <class R, class... Rest>
consteval auto* ggevx_for(Int (*routine)(int, char, char, char, char, Int, std::complex<R>*, Rest...)) {
    return routine;
}
template <class R, class Select, class... Rest>
consteval auto* ggesx_for(Int (*routine)(int, char, char, char, Select, char, Int, std::complex<R>*,
                                         Rest...)) {
    return routine;
}
template <class R, class... Rest>
consteval auto* tgsna_for(Int (*routine)(int, char, char, const Int*, Int, const std::complex<R>*, Rest...)) {
    return routine;
}

template <class T>
using Select =
    std::conditional_t<is_complex<T>, Int (*)(const T*, const T*), Int (*)(const T*, const T*, const T*)>;

}  // namespace

template <class T>
Int Solver<T>::provide(Index least) {
    const Index length = lwork.value_or(least);
    if (std::ssize(work) < std::max<Index>(1, length))
        work.assign(std::max<Index>(1, length), std::numeric_limits<Real<T>>::quiet_NaN());
    return static_cast<Int>(length);
}

template <class T>
template <class Call>
Int Solver<T>::probe(Call call) {
    Invocation invocation{"probed", {.wide = sizeof(Int) == 8}, settings};
    invocation.settings.probe.times_phases = true;
    const auto info = static_cast<Int>(call(invocation));
    usage = invocation.usage;
    report = invocation.solve.value_or(SolveReport{});
    return info;
}

template <class T>
Int Solver<T>::operator()(const Hgeqz<T>& x) {
    const auto main = joined(list(Number(x.n), Number(x.ilo), Number(x.ihi)), pair_of(x.h, x.ldh, x.t, x.ldt),
                             list_of(x.values), pair_of(x.q, x.ldq, x.z, x.ldz));
    if (is_c()) return call_with(FROM_C(hgeqz), list(layout(), x.job, x.compq, x.compz), main);
    const Int length = provide(std::max<Index>(1, x.n));
    if (way_ == Way::probed)
        return probe([&](Invocation& call) { return x.from_fortran(call, work.data(), length); });
    rwork_.resize(std::max<Index>(1, x.n));
    Int info = 99;
    const auto all = joined(list(&x.job, &x.compq, &x.compz), main, list(work.data(), &length),
                            only_if<is_complex<T>>(rwork_.data()));
    if (way_ == Way::fortran) call_with(OURS(hgeqz), all, list(&info));
    if (way_ == Way::lapack) call_with(LAPACK(hgeqz), all, list(&info, one, one, one));
    if (way_ == Way::multishift) call_with(LAPACK(laqz0), all, list(Number(0), &info, one, one, one));
    return info;
}

template <class T>
Int Solver<T>::operator()(const Tgevc<T>& x) {
    const auto main =
        joined(list(static_cast<const Int*>(x.select), Number(x.n)), pair_of(x.s, x.lds, x.p, x.ldp),
               pair_of(x.vl, x.ldvl, x.vr, x.ldvr), list(Number(x.mm), static_cast<Int*>(x.m)));
    if (is_c()) return call_with(FROM_C(tgevc), list(layout(), x.side, x.howmny), main);
    provide((is_complex<T> ? 2 : 6) * x.n);
    if (way_ == Way::probed)
        return probe([&](Invocation& call) { return x.from_fortran(call, work.data()); });
    rwork_.resize(std::max<Index>(1, 2 * x.n));
    Int info = 99;
    const auto all = joined(list(&x.side, &x.howmny), main, list(work.data()),
                            only_if<is_complex<T>>(rwork_.data()), list(&info));
    way_ == Way::fortran ? call_with(OURS(tgevc), all) : call_with(LAPACK(tgevc), all, list(one, one));
    return info;
}

template <class T>
Int Solver<T>::operator()(const Tgsen<T>& x) {
    const SchurArguments<T>& f = x.form;
    const auto main =
        joined(list(Number(x.ijob), Number(f.wantq), Number(f.wantz), static_cast<const Int*>(x.select),
                    Number(f.n)),
               pair_of(f.a, f.lda, f.b, f.ldb), list_of(x.values), pair_of(f.q, f.ldq, f.z, f.ldz),
               list(static_cast<Int*>(x.m), x.pl, x.pr, x.dif));
    if (is_c()) return call_with(FROM_C(tgsen), list(layout()), main);
    const bool estimates = x.ijob == 3 || x.ijob == 5;
    const Index m =
        x.ijob > 0 && f.lda >= f.n ? count_selected(f.pencil().a, {x.select, sizeof(Int) == 8}) : 0;
    const Index unknowns = 2 * m * (f.n - m);
    // LAPACK needs more than it accepts.
    const Index extra = way_ == Way::lapack && x.ijob > 0 ? unknowns + 1 : 0;
    const Int length =
        provide(std::max((estimates ? 2 : 1) * unknowns + extra, is_complex<T> ? 1 : 4 * f.n + 16));
    const Number integers(
        liwork.value_or(x.ijob == 0 ? 1 : std::max(f.n + (is_complex<T> ? 2 : 6), estimates ? unknowns : 0)));
    iwork.resize(std::max<Index>(1, integers.value + (way_ == Way::lapack ? extra + f.n + 6 : 0)));
    if (way_ == Way::probed)
        return probe([&](Invocation& call) {
            return x.from_fortran(call, work.data(), length, iwork.data(), integers.value);
        });
    Int info = 99;
    const auto rest = list(work.data(), &length, iwork.data(), integers, &info);
    way_ == Way::fortran ? call_with(OURS(tgsen), main, rest) : call_with(LAPACK(tgsen), main, rest);
    return info;
}

template <class T>
Int Solver<T>::operator()(const Tgexc<T>& x) {
    const SchurArguments<T>& f = x.form;
    const auto main = joined(list(Number(f.wantq), Number(f.wantz), Number(f.n)),
                             pair_of(f.a, f.lda, f.b, f.ldb), pair_of(f.q, f.ldq, f.z, f.ldz));
    Int* from = static_cast<Int*>(x.ifst);
    Int* to = static_cast<Int*>(x.ilst);
    if (is_c())
        return call_with(FROM_C(tgexc), list(layout()), main, only_if<is_complex<T>>(*from, *to),
                         only_if<!is_complex<T>>(from, to));
    const Int length = provide(f.n <= 1 ? 1 : 4 * f.n + 16);
    if (way_ == Way::probed)
        return probe([&](Invocation& call) { return x.from_fortran(call, work.data(), length); });
    Int info = 99;
    const auto rest = joined(list(from, to), only_if<!is_complex<T>>(work.data(), &length), list(&info));
    way_ == Way::fortran ? call_with(OURS(tgexc), main, rest) : call_with(LAPACK(tgexc), main, rest);
    return info;
}

template <class T>
Int Solver<T>::operator()(const Ggev<T>& x) {
    const auto main = list_of(x);
    if (is_c()) return call_with(FROM_C(ggev), list(layout(), x.jobvl, x.jobvr), main);
    const Int length = provide(std::max<Index>(1, (is_complex<T> ? 2 : 8) * x.n));
    rwork_.resize(std::max<Index>(1, 8 * x.n));
    if (way_ == Way::probed)
        return probe([&](Invocation& call) {
            return x.from_fortran(call, {work.data(), length, rwork_.data()});
        });
    Int info = 99;
    const auto all = joined(list(&x.jobvl, &x.jobvr), main, list(work.data(), &length),
                            only_if<is_complex<T>>(rwork_.data()), list(&info));
    if (way_ == Way::fortran) call_with(OURS(ggev), all);
    if (way_ == Way::lapack) call_with(LAPACK(ggev), all, list(one, one));
    if (way_ == Way::multishift) call_with(LAPACK(ggev3), all, list(one, one));
    return info;
}

template <class T>
Int Solver<T>::operator()(const Gges<T>& x) {
    const auto main = joined(list(reinterpret_cast<Select<T>>(x.selctg), Number(x.n)),
                             pair_of(x.a, x.lda, x.b, x.ldb), list(static_cast<Int*>(x.sdim)),
                             list_of(x.values), pair_of(x.left, x.ldleft, x.right, x.ldright));
    if (is_c()) return call_with(FROM_C(gges), list(layout(), x.jobvl, x.jobvr, x.sort), main);
    const Int length =
        provide(is_complex<T> ? std::max<Index>(1, 2 * x.n) : (way_ == Way::lapack ? 8 : 6) * x.n + 16);
    rwork_.resize(std::max<Index>(1, 8 * x.n));
    if (way_ == Way::probed)
        return probe([&](Invocation& call) {
            return x.from_fortran(call, {work.data(), length, rwork_.data()});
        });
    iwork.resize(std::max<Index>(1, x.n));
    Int info = 99;
    const auto all = joined(list(&x.jobvl, &x.jobvr, &x.sort), main, list(work.data(), &length),
                            only_if<is_complex<T>>(rwork_.data()), list(iwork.data(), &info));
    if (way_ == Way::fortran) call_with(OURS(gges), all);
    if (way_ == Way::lapack) call_with(LAPACK(gges), all, list(one, one, one));
    if (way_ == Way::multishift) call_with(LAPACK(gges3), all, list(one, one, one));
    return info;
}

template <class T>
Int Solver<T>::operator()(const Ggevxx<T>& x) {
    const auto main = joined(list_of(x), list(x.ferr));
    if (is_c())
        return call_with(c_routine<T>(&hesstri_sggevxx, &hesstri_dggevxx, ggevxx_for<float>(hesstri_cggevxx),
                                      ggevxx_for<double>(hesstri_zggevxx)),
                         list(layout(), x.jobvl, x.jobvr, x.refine), main);
    const Int length = provide(1);
    if (way_ == Way::probed)
        return probe([&](Invocation& call) { return x.from_fortran(call, work.data(), length); });
    Int info = 99;
    call_with(pick<T>(sggevxx_, dggevxx_, cggevxx_, zggevxx_), list(&x.jobvl, &x.jobvr, &x.refine), main,
              list(work.data(), &length, &info));
    return info;
}

template <class T>
Int Solver<T>::operator()(const Ggevx<T>& x) {
    const auto main = joined(list_of(x), list(static_cast<Int*>(x.ilo), static_cast<Int*>(x.ihi), x.lscale,
                                              x.rscale, x.abnrm, x.bbnrm, x.rconde, x.rcondv));
    if (is_c()) return call_with(FROM_C(ggevx), list(layout(), x.balanc, x.jobvl, x.jobvr, x.sense), main);
    const Index n = std::max<Index>(1, x.n);
    const Int length = provide(is_one_of(x.sense, "VB") ? 2 * n * (n + 6) + 16 : 10 * n);
    if (way_ == Way::probed)
        return probe([&](Invocation& call) { return x.from_fortran(call, work.data(), length); });
    rwork_.resize(6 * n);
    iwork.resize(n + 6);
    bwork_.resize(n);
    Int info = 99;
    const auto all = joined(list(&x.balanc, &x.jobvl, &x.jobvr, &x.sense), main, list(work.data(), &length),
                            only_if<is_complex<T>>(rwork_.data()), list(iwork.data(), bwork_.data(), &info));
    way_ == Way::fortran ? call_with(OURS(ggevx), all)
                         : call_with(LAPACK(ggevx), all, list(one, one, one, one));
    return info;
}

template <class T>
Int Solver<T>::operator()(const Ggesx<T>& x) {
    const Gges<T>& s = x.schur;
    const auto selctg = reinterpret_cast<Select<T>>(s.selctg);
    const auto main =
        joined(list(Number(s.n)), pair_of(s.a, s.lda, s.b, s.ldb), list(static_cast<Int*>(s.sdim)),
               list_of(s.values), pair_of(s.left, s.ldleft, s.right, s.ldright), list(x.rconde, x.rcondv));
    if (is_c())
        return call_with(FROM_C(ggesx), list(layout(), s.jobvl, s.jobvr, s.sort, selctg, x.sense), main);
    const Index n = std::max<Index>(1, s.n);
    // LAPACK needs more than it accepts.
    const Int length = provide((is_complex<T> ? 2 * n : std::max(8 * n, 6 * n + 16)) +
                               (way_ == Way::lapack ? n * (n + 2) : 0));
    const Number integers(liwork.value_or(n + (is_complex<T> ? 2 : 6)));
    rwork_.resize(8 * n);
    iwork.resize(n + 6);
    bwork_.resize(n);
    if (way_ == Way::probed)
        return probe([&](Invocation& call) {
            return x.from_fortran(call, {work.data(), length, rwork_.data()}, iwork.data(), integers.value);
        });
    Int info = 99;
    const auto all =
        joined(list(&s.jobvl, &s.jobvr, &s.sort, selctg, &x.sense), main, list(work.data(), &length),
               only_if<is_complex<T>>(rwork_.data()), list(iwork.data(), integers, bwork_.data(), &info));
    way_ == Way::fortran ? call_with(OURS(ggesx), all)
                         : call_with(LAPACK(ggesx), all, list(one, one, one, one));
    return info;
}

template <class T>
Int Solver<T>::operator()(const Tgsna<T>& x) {
    const auto main =
        joined(list(static_cast<const Int*>(x.select), Number(x.n)), pair_of(x.a, x.lda, x.b, x.ldb),
               pair_of(x.vl, x.ldvl, x.vr, x.ldvr), list(x.s, x.dif, Number(x.mm), static_cast<Int*>(x.m)));
    if (is_c()) return call_with(FROM_C(tgsna), list(layout(), x.job, x.howmny), main);
    const Index n = std::max<Index>(1, x.n);
    const Int length = provide(is_job(x.job, 'E') ? n : (is_complex<T> ? 2 * n * n : 2 * n * (n + 2) + 16));
    if (way_ == Way::probed)
        return probe([&](Invocation& call) { return x.from_fortran(call, work.data(), length); });
    iwork.resize(n + 6);
    Int info = 99;
    const auto all = joined(list(&x.job, &x.howmny), main, list(work.data(), &length, iwork.data(), &info));
    way_ == Way::fortran ? call_with(OURS(tgsna), all) : call_with(LAPACK(tgsna), all, list(one, one));
    return info;
}

#define INSTANTIATE(T) template class Solver<T>;
HESSTRI_FOR_EACH_SCALAR(INSTANTIATE)

}  // namespace hesstri::support
