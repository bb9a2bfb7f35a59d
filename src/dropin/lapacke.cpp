// LAPACKE's names. Most LAPACKEs call the Fortran routines and reach us so, but MKL's does not.
//
// The width of the integers is not known on entry. Every argument takes one word, so they are passed as
// those. Whatever we would reject goes to the host's routine, which reports it in its own way.
#include <cstdint>

#include "api/entry.hpp"
#include "api/fortran_calls.hpp"
#include "api/layout.hpp"
#include "dropin/forward.hpp"
#include "dropin/width.hpp"
#include "host/callers_lapack.hpp"

namespace hesstri {
namespace {

using Word = std::intptr_t;

// As many as LAPACKE_dggevx_work has. Reading more than a routine was given does no harm.
using Words = std::array<Word, 29>;

// Hands out the arguments in order.
class Reader {
public:
    struct Argument {
        Word word;
        bool is_wide;

        operator char() const { return static_cast<char>(word); }
        operator Index() const { return is_wide ? word : static_cast<std::int32_t>(word); }
        operator bool() const { return operator Index() != 0; }
        template <class U>
        operator U*() const {
            return reinterpret_cast<U*>(word);  // NOLINT(performance-no-int-to-ptr)
        }
    };

    Reader(const Words& words, Invocation& call, bool has_work)
        : words_(words), call_(call), has_work_(has_work) {}

    Argument operator()() { return {words_[next_++], call_.caller.wide}; }

    template <class T>
    Eigenvalues<T> values() {
        T* alpha = (*this)();
        T* imaginary = is_complex<T> ? nullptr : static_cast<T*>((*this)());
        return {alpha, imaginary, (*this)()};
    }

    template <class T>
    SchurArguments<T> form(bool wantq, bool wantz, Eigenvalues<T>* between = nullptr) {
        Reader& next = *this;
        SchurArguments<T> x{wantq, wantz, next(), next(), next(), next(), next(), nullptr, 0, nullptr, 0};
        if (between != nullptr) *between = values<T>();
        std::tie(x.q, x.ldq, x.z, x.ldz) = std::tuple<T*, Index, T*, Index>{next(), next(), next(), next()};
        return x;
    }

    // The `_work` form of a routine has so many lengths after its other arguments, each behind its array. We
    // need no array, so a query that the host cannot answer gets 1.
    template <class T, class Routine>
    Index run(const Routine& routine, int lengths, bool has_rwork_between = false) {
        bool is_query = false;
        std::array<void*, 2> arrays{};
        for (int i = 0; has_work_ && i < lengths; ++i) {
            if (i == 1 && has_rwork_between) ++next_;
            arrays[i] = (*this)();
            is_query = Index{(*this)()} == -1 || is_query;
        }
        if (!is_query) return routine.from_c(call_, static_cast<int>(words_[0]));
        if (call_.is_silent) return -1;
        *static_cast<T*>(arrays[0]) = 1;
        if (arrays[1] != nullptr) store_integer(call_.caller, arrays[1], 1);
        return 0;
    }

    [[nodiscard]] const Caller& caller() const { return call_.caller; }

private:
    const Words& words_;
    Invocation& call_;
    bool has_work_;
    std::size_t next_ = 1;  // after the layout
};

template <class T>
Index reduce(Reader& next, int lengths) {
    return next.run<T>(Arguments<T>{Routine::whole, next(), next(), next(), next(), next(), 1, next(), next(),
                                    next(), next(), next(), next(), next(), next(), next.caller()},
                       lengths);
}

template <class T>
Index gghrd(Reader& next) {
    return reduce<T>(next, 0);
}

template <class T>
Index gghd3(Reader& next) {
    return reduce<T>(next, 1);
}

template <class T>
Index hgeqz(Reader& next) {
    return next.run<T>(Hgeqz<T>{next(), next(), next(), next(), next(), next(), next(), next(), next(),
                                next(), next.values<T>(), next(), next(), next(), next()},
                       1);
}

template <class T>
Index tgevc(Reader& next) {
    return next.run<T>(Tgevc<T>{next(), next(), next(), next(), next(), next(), next(), next(), next(),
                                next(), next(), next(), next(), next()},
                       0);
}

template <class T>
Index tgsen(Reader& next) {
    const Index ijob = next();
    const bool wantq = next();
    const bool wantz = next();
    const void* select = next();
    Eigenvalues<T> values{};
    const SchurArguments<T> form = next.form<T>(wantq, wantz, &values);
    return next.run<T>(Tgsen<T>{ijob, select, form, values, next(), next(), next(), next()}, 2);
}

// The complex routine takes its rows by value.
template <class T>
Index tgexc(Reader& next) {
    const bool wantq = next();
    const bool wantz = next();
    const SchurArguments<T> form = next.form<T>(wantq, wantz);
    if constexpr (!is_complex<T>) return next.run<T>(Tgexc<T>{form, next(), next()}, 1);
    std::array<std::int64_t, 2> rows{};
    for (std::int64_t& row : rows) row = fortran_integer(next(), next.caller().wide);
    return next.run<T>(Tgexc<T>{form, &rows[0], &rows[1]}, 0);
}

template <class T>
Index ggev(Reader& next) {
    return next.run<T>(Ggev<T>{{next(), next(), next(), next(), next(), next(), next(), next.values<T>(),
                                next(), next(), next(), next()}},
                       1);
}

template <class T>
Ggesx<T> schur_arguments(Reader& next, bool has_sense) {
    Ggesx<T> all{};
    Gges<T>& x = all.schur;
    x.jobvl = next();
    x.jobvr = next();
    x.sort = next();
    x.selctg = next();
    if (has_sense) all.sense = next();
    std::tie(x.n, x.a, x.lda, x.b, x.ldb, x.sdim) =
        std::tuple<Index, T*, Index, T*, Index, void*>{next(), next(), next(), next(), next(), next()};
    x.values = next.values<T>();
    std::tie(x.left, x.ldleft, x.right, x.ldright) =
        std::tuple<T*, Index, T*, Index>{next(), next(), next(), next()};
    return all;
}

template <class T>
Index gges(Reader& next) {
    return next.run<T>(schur_arguments<T>(next, false).schur, 1);
}

template <class T>
Index ggesx(Reader& next) {
    Ggesx<T> x = schur_arguments<T>(next, true);
    x.rconde = next();
    x.rcondv = next();
    return next.run<T>(x, 2, is_complex<T>);
}

template <class T>
Index ggevx(Reader& next) {
    const auto [balanc, jobvl, jobvr, sense] = std::array<char, 4>{next(), next(), next(), next()};
    return next.run<T>(Ggevx<T>{{jobvl, jobvr, next(), next(), next(), next(), next(), next.values<T>(),
                                 next(), next(), next(), next()},
                                balanc,
                                sense,
                                next(),
                                next(),
                                next(),
                                next(),
                                next(),
                                next(),
                                next(),
                                next()},
                       1);
}

template <class T>
Index tgsna(Reader& next) {
    return next.run<T>(Tgsna<T>{next(), next(), next(), next(), next(), next(), next(), next(), next(),
                                next(), next(), next(), next(), next(), next(), next()},
                       1);
}

#ifdef __clang__
[[clang::no_sanitize("function")]]
#endif
Word pass_on(void* theirs, const Words& words) {
    return [&]<std::size_t... I>(std::index_sequence<I...>) {
        return reinterpret_cast<Word (*)(std::tuple_element_t<I, Words>...)>(theirs)(words[I]...);
    }
    (std::make_index_sequence<std::tuple_size_v<Words>>{});
}

[[gnu::noinline]] Word enter_from_c(const Replaced& routine, const Caller& caller, Index (*ours)(Reader&),
                                    bool has_work, const Words& words) {
    Invocation call{routine.name, caller};
    if (void* theirs = hosts_routine(call, routine)) return pass_on(theirs, words);
    void* theirs = find_replaced(caller);
    call.is_silent = theirs != nullptr;
    Reader reader(words, call, has_work);
    const Index result = ours(reader);
    return result < 0 && theirs != nullptr ? pass_on(theirs, words) : result;
}

}  // namespace
}  // namespace hesstri

// clang-format off
#define WORDS(P) P a0, P a1, P a2, P a3, P a4, P a5, P a6, P a7, P a8, P a9, P a10, P a11, P a12, P a13, P a14, \
    P a15, P a16, P a17, P a18, P a19, P a20, P a21, P a22, P a23, P a24, P a25, P a26, P a27, P a28

#define SYMBOL(x, T, stem, ours, needs, tail, has_work, suffix)                                        \
    HESSTRI_EXPORT std::intptr_t LAPACKE_##x##stem##tail(WORDS(std::intptr_t)) {                       \
        return hesstri::enter_from_c(                                                                     \
            {"LAPACKE_" #x #stem, hesstri::Replace::needs, hesstri::callers_width},                    \
            {.code = __builtin_return_address(0), .symbol = "LAPACKE_" #x #stem #tail,                 \
             .naming = {"", suffix}, .routine = #x #stem "_"},                                         \
            hesstri::ours<T>, has_work, {WORDS()});                                                       \
    }
#define FORMS(...)                                                               \
    SYMBOL(__VA_ARGS__, , false, "") SYMBOL(__VA_ARGS__, _work, true, "")        \
    SYMBOL(__VA_ARGS__, _64, false, "64_") SYMBOL(__VA_ARGS__, _work_64, true, "64_")
#define ROUTINES(x, T)                                                           \
    FORMS(x, T, gghd3, gghd3, reduction) FORMS(x, T, gghrd, gghrd, reduction)    \
    FORMS(x, T, hgeqz, hgeqz, all) FORMS(x, T, tgevc, tgevc, all)                \
    FORMS(x, T, tgsen, tgsen, all) FORMS(x, T, tgexc, tgexc, all)                \
    FORMS(x, T, ggev, ggev, all) FORMS(x, T, ggev3, ggev, all)                   \
    FORMS(x, T, gges, gges, all) FORMS(x, T, gges3, gges, all)                   \
    FORMS(x, T, ggevx, ggevx, all) FORMS(x, T, ggesx, ggesx, all)                \
    FORMS(x, T, tgsna, tgsna, all)
// clang-format on

// NOLINTBEGIN(readability-identifier-naming)
HESSTRI_IF_S(ROUTINES(s, float))
HESSTRI_IF_D(ROUTINES(d, double))
HESSTRI_IF_C(ROUTINES(c, std::complex<float>))
HESSTRI_IF_Z(ROUTINES(z, std::complex<double>))
// NOLINTEND(readability-identifier-naming)
